package org.ebitnet.model;

import java.util.List;

/** The physical network. Node names are distinct, and no two links join the same nodes. */
public record Network(List<Node> nodes, List<Link> links, Hardware hardware) {
  public Network {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
  }

  public String name(int node) {
    return nodes.get(node).name();
  }

  /** The index of the node with this name, or -1. Takes time in proportion to the nodes. */
  public int indexOf(String name) {
    for (int node = 0; node < nodes.size(); node++) {
      if (name(node).equals(name)) {
        return node;
      }
    }
    return -1;
  }
}
