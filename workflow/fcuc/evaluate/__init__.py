"""How a finished schedule fares: trials on other outcomes, real-time dispatch and payments."""
