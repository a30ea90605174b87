"""The commands of `sptool`. Each imports its machinery only when it runs."""
