# The plugin would replay the specs that keep no certificates.
collect_ignore = ["examples"]
