"""OpenQASM 2 and 3: `reading` makes a circuit of what `syntax` parses, and `writing` makes text of one."""
