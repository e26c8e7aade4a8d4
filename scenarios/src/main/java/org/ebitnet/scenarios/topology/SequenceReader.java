package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the quantum side of a SeQUeNCe topology, which counts in metres and dB/m. */
final class SequenceReader {
  /** A number is NaN where the file gives none. */
  private record Channel(
      String from, String to, double metres, double decibelsPerMetre, Origin origin) {
    String otherEnd(String end) {
      return from.equals(end) ? to : from;
    }
  }

  private SequenceReader() {}

  static boolean recognises(Field root) {
    return root.get("qconnections").present() || root.get("qchannels").present();
  }

  static void read(Field root, TopologyBuilder builder) {
    Map<String, List<Channel>> stations = new LinkedHashMap<>();
    for (Field node : root.get("nodes").items()) {
      Field type = node.get("type");
      if (type.present() && Hints.fold(type.text()).endsWith("bsmnode")) {
        stations.put(Attributes.canonical(node.get("name").text()), new ArrayList<>());
      } else {
        Attributes attributes = new Attributes(node.origin());
        attributes.put(Role.ID, node.get("name").text());
        NodeLinkReader.copy(node, attributes);
        builder.node(attributes);
      }
    }
    for (Field connection : root.get("qconnections").items()) {
      add(channel(connection, "node1", "node2"), builder);
    }
    for (Field field : root.get("qchannels").items()) {
      Channel channel = channel(field, "source", "destination");
      List<Channel> arms = stations.getOrDefault(channel.to(), stations.get(channel.from()));
      if (arms == null) {
        add(channel, builder);
      } else {
        arms.add(channel);
      }
    }
    stations.forEach((station, arms) -> fold(station, arms, builder));
    if (!stations.isEmpty()) {
      builder.note("Folded " + Hints.count(stations.size(), "midpoint station") + " into links.");
    }
    builder.note(
        "Ignored the file's memory sizes and classical channels. See network.qubits and"
            + " staleness.heralding.");
  }

  /** A midpoint station stores nothing, so it is part of the link between its two routers. */
  private static void fold(String station, List<Channel> arms, TopologyBuilder builder) {
    if (arms.isEmpty()) {
      return;
    }
    Channel left = arms.get(0);
    if (arms.size() != 2) {
      throw left.origin()
          .error(
              String.format(
                  "the midpoint station %s has %s. Give it two.",
                  Hints.quote(station), Hints.count(arms.size(), "quantum channel")));
    }
    Channel right = arms.get(1);
    double metres = left.metres() + right.metres();
    double loss =
        left.decibelsPerMetre() == right.decibelsPerMetre()
            ? left.decibelsPerMetre()
            : (left.decibelsPerMetre() * left.metres() + right.decibelsPerMetre() * right.metres())
                / metres;
    add(
        new Channel(left.otherEnd(station), right.otherEnd(station), metres, loss, left.origin()),
        builder);
  }

  private static Channel channel(Field field, String from, String to) {
    Field distance = field.get("distance");
    Field loss = field.get("attenuation");
    return new Channel(
        Attributes.canonical(field.get(from).text()),
        Attributes.canonical(field.get(to).text()),
        distance.present() ? distance.real() : Double.NaN,
        loss.isScalar() && loss.present() && Numbers.isNumber(loss.text())
            ? loss.real()
            : Double.NaN,
        field.origin());
  }

  private static void add(Channel channel, TopologyBuilder builder) {
    Attributes edge = new Attributes(channel.origin());
    edge.put(Role.SOURCE, channel.from());
    edge.put(Role.TARGET, channel.to());
    if (Double.isFinite(channel.metres())) {
      edge.put(Role.METRES, Numbers.format(channel.metres()));
    }
    if (Double.isFinite(channel.decibelsPerMetre())) {
      edge.put("attenuation_dB_per_m", Numbers.format(channel.decibelsPerMetre()));
    }
    builder.edge(edge);
  }
}
