"""The kinds of claim, the engines that answer them, and the prover that runs engines and checker."""
