package org.ebitnet.extension;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.jspecify.annotations.Nullable;

/**
 * What is settled about an attached switch before a run.
 *
 * @param firstLine the program's, as it wrote it
 * @param sources the nodes that it subscribes to; null for all
 */
record Attachment(
    int node,
    String firstLine,
    PolicyDeclaration declaration,
    Briefing briefing,
    @Nullable List<Integer> sources) {
  static Attachment of(NetworkModel model, int node, String firstLine) {
    PolicyDeclaration declaration = PolicyDeclaration.read(firstLine);
    return new Attachment(node, firstLine, declaration, new Briefing(declaration, model), null);
  }

  /** The switch of a name. */
  static int find(NetworkModel model, String name) {
    int node = model.network().indexOf(name);
    if (node < 0 || model.graph().queuesAt(node).length == 0) {
      List<String> switches =
          Arrays.stream(model.graph().switches())
              .limit(20)
              .mapToObj(model.network()::name)
              .toList();
      throw new BadInputException(
          "%s cannot be attached, since %s; the switches include %s"
              .formatted(
                  ModelJson.quote(name),
                  node < 0 ? "no node has that name" : "no route passes it",
                  String.join(", ", switches)));
    }
    return node;
  }

  Attachment subscribing(@Nullable List<Integer> nodes) {
    return new Attachment(node, firstLine, declaration, briefing, nodes);
  }

  String name() {
    return briefing.names.model.network().name(node);
  }
}
