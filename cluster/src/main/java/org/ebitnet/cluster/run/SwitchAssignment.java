package org.ebitnet.cluster.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.wire.AttachedNode;
import org.ebitnet.cluster.wire.Prepare;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.partition.Placement;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * Which JVM hosts which switch in one attempt.
 *
 * @param members the coordinator and then the agents
 * @param hosts for each node, one of the members or {@link Placement#NOWHERE}
 */
record SwitchAssignment(List<Member> agents, List<Integer> members, List<Integer> hosts) {
  /** An attached switch stays with the coordinator, where its program runs. */
  static SwitchAssignment of(NetworkModel model, List<Member> agents, List<AttachedNode> attached) {
    List<Integer> members =
        Stream.concat(Stream.of(Remoting.COORDINATOR), agents.stream().map(Member::id)).toList();
    List<Integer> hosts =
        Arrays.stream(Placement.of(model, members.size()))
            .mapToObj(part -> part == Placement.NOWHERE ? part : members.get(part))
            .collect(Collectors.toCollection(ArrayList::new));
    attached.forEach(own -> hosts.set(own.getNode(), Remoting.COORDINATOR));
    return new SwitchAssignment(agents, members, List.copyOf(hosts));
  }

  /** What an agent must know of this layout and of the attempt. */
  Prepare.Builder orderFor(Member agent, Attempt attempt) {
    Checkpoint.Builder from = Checkpoint.newBuilder().setStepsDone(attempt.from().getStepsDone());
    attempt
        .from()
        .getStatesMap()
        .forEach(
            (address, state) -> {
              if (address >= 0
                  ? hosts.get(address) == agent.id()
                  : address == Address.CHANNEL || address == Address.CLOCK) {
                from.putStates(address, state);
              }
            });
    Prepare.Builder order =
        Prepare.newBuilder()
            .setTraced(attempt.options().trace() != null)
            .setReportSteps(attempt.reportSteps())
            .setCheckpointSteps(attempt.checkpointSteps())
            .setCheckpoint(from.build().toByteString())
            .addAllHosts(hosts);
    agents.forEach(peer -> order.putAgents(peer.id(), peer.address()));
    return order;
  }

  /** The names of each member's switches. */
  List<List<String>> names(NetworkModel model) {
    return members.stream()
        .map(
            member ->
                Arrays.stream(model.graph().switches())
                    .filter(node -> member.equals(hosts.get(node)))
                    .mapToObj(model.network()::name)
                    .toList())
        .toList();
  }
}
