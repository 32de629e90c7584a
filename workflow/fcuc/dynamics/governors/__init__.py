"""One file for each governor model: its states, rates and limits."""
