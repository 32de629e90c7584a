"""The page and the figures for one solve or audit."""
