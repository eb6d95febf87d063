"""A certificate's proof, told for a person."""
