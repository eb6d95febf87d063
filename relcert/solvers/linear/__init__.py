"""Normal forms of matrices over Z and Z_d."""
