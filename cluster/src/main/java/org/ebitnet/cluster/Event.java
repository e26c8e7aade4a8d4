package org.ebitnet.cluster;

import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.protocol.wire.Checkpoint;

/** What a coordinator hears from its cluster and its own actors. */
sealed interface Event {
  record Joined(Member member) implements Event {}

  /** Is final: a lost agent never returns under the same id. */
  record Lost(Member member) implements Event {}

  record Received(Member member, Parcel parcel) implements Event {}

  /** The coordinator's own actors for this epoch exist. */
  record Ready(int epoch) implements Event {}

  record Finished(Checkpoint last) implements Event {}

  /** The coordinator's own JVM cannot go on. */
  record Broken(Throwable cause) implements Event {}
}
