"""Another spelling of `optimise`."""

from .optimise import command as command
