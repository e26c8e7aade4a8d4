package org.ebitnet.cluster.membership;

import org.apiguardian.api.API;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * What a coordinator hears from its cluster and its own actors.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public sealed interface ClusterEvent {
  record Joined(Member member) implements ClusterEvent {}

  /** A loss is final: a lost agent never returns under the same id. */
  record Lost(Member member) implements ClusterEvent {}

  record Received(Member member, Parcel parcel) implements ClusterEvent {}

  /** The coordinator's own actors for this epoch exist. */
  record Ready(int epoch) implements ClusterEvent {}

  record Finished(Checkpoint last) implements ClusterEvent {}

  /** The coordinator's own JVM cannot go on. */
  record Broken(Throwable cause) implements ClusterEvent {}
}
