"""Two-way links that only have to join the components of a network: a minimum spanning tree."""
