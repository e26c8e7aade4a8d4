package org.ebitnet.model;

/**
 * The ebits, and the demands, that two nodes on a common route share.
 *
 * @param first the end with the lower index
 * @param link its index in the network's links, or -1 for a virtual queue
 * @param pair its index in the scenario's demands, or -1 if no users ask for it
 * @param span the fewest hops between its ends along one route; 1 if it is physical
 * @param rank when consumption from it is applied; even
 */
public record Queue(int first, int second, int link, int pair, int span, int rank) {
  public boolean physical() {
    return link >= 0;
  }

  public boolean hasEnd(int node) {
    return node == first || node == second;
  }

  public int otherEnd(int node) {
    return node == first ? second : first;
  }
}
