"""The Data page: files in, and the workspace's affairs."""
