"""The second checker, which is proved correct in Coq. `sources` is the project's folder verified/.

building    compiling the proofs and the extracted program, once
running     asking that program about certificates
exporting   a certificate as one Coq file, with its theorem proved by reflection
"""
