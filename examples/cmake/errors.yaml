not found: No such "thing"
timedOut: The server took too long
