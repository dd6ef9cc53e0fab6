"""The invented airline that is shown until there is data of the user's own."""
