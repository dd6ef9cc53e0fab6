"""Which wildlife does the harm, when and at what height, and which actions can reach it."""
