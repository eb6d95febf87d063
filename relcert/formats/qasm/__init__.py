"""OpenQASM 2 and 3: `syntax` parses, `angles` evaluates, `reading` makes a circuit, and `writing` text."""
