"""The page of a long run: a backtest, or a solve or audit of many days."""
