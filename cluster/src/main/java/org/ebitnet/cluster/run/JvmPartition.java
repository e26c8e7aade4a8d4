package org.ebitnet.cluster.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.wire.Mail;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.emulator.ActorHost;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.dispatch.LocalFirstExecutor;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Post;
import org.jspecify.annotations.Nullable;

/** One JVM's part of one attempt: its actors, and their mail to and from the other JVMs. */
final class JvmPartition implements Post {
  /** Envelopes that went from one JVM to another, and the size of the mail that held them. */
  record Crossings(long messages, long bytes) {
    static final Crossings NONE = new Crossings(0, 0);

    Crossings plus(Crossings more) {
      return new Crossings(messages + more.messages, bytes + more.bytes);
    }
  }

  private enum Stop {
    STOP
  }

  private final Remoting remoting;
  private final Executor machines;
  private final int epoch;

  /** By address from 0 on: the member that hosts each switch and, once spawned, each partition. */
  private volatile int[] hosts;

  private final Consumer<Throwable> onFailure;
  private final Queue<Envelope> outgoing = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean flushQueued = new AtomicBoolean();
  private final Map<Integer, Crossings> crossingsBySender = new ConcurrentHashMap<>();
  private volatile @Nullable ActorRef<Stop> parent;
  private volatile @Nullable ActorHost actors;
  private volatile boolean stopped;

  /**
   * Makes a partition that has no actors yet.
   *
   * @param epoch tells this attempt from all others in the cluster's life
   * @param hosts for each node, the member that hosts its switch
   */
  JvmPartition(Remoting remoting, int epoch, List<Integer> hosts, Consumer<Throwable> onFailure) {
    this.remoting = remoting;
    machines = remoting.machines();
    this.epoch = epoch;
    this.hosts = hosts.stream().mapToInt(Integer::intValue).toArray();
    this.onFailure = onFailure;
  }

  /** No JVM may send mail before every JVM is ready for it. */
  void spawn(Emulation whole, Attempt attempt, Runnable onReady) {
    int[] byNode = hosts;
    Emulation emulation =
        whole.hostedBy(node -> byNode[node], 1, attempt.options().trace() != null);
    int highest = Arrays.stream(emulation.addresses()).max().orElseThrow();
    hosts =
        IntStream.rangeClosed(0, highest)
            .map(address -> byNode[emulation.switchBeside(address)])
            .toArray();
    int[] addresses =
        Arrays.stream(emulation.addresses())
            .filter(address -> hostOf(address) == remoting.member())
            .toArray();
    Behavior<Stop> behavior =
        Behaviors.setup(
            context -> {
              ActorHost host =
                  ActorHost.spawn(context, Remoting.MACHINES, emulation, attempt, addresses, this);
              actors = host;
              host.whenReady(onReady);
              return Behaviors.receiveMessage(stop -> Behaviors.stopped());
            });
    parent = remoting.spawn(behavior, "attempt-" + epoch, Remoting.MEMBERSHIP);
  }

  void begin() {
    Objects.requireNonNull(actors).send(Emulation.START);
  }

  void stop() {
    stopped = true;
    ActorRef<Stop> spawned = parent;
    if (spawned != null) {
      spawned.tell(Stop.STOP);
    }
  }

  /** Delivers mail of this attempt, and drops that of any other. */
  void receive(int member, Mail mail) {
    if (mail.getEpoch() != epoch || stopped) {
      return;
    }
    crossingsBySender.put(member, new Crossings(mail.getSentMessages(), mail.getSentBytes()));
    try {
      MailCodec.unpack(mail, Objects.requireNonNull(actors)::send);
    } catch (InvalidProtocolBufferException damaged) {
      fail(damaged);
    }
  }

  /**
   * The crossings of all JVMs, which only the coordinator knows. They are as of the last mail that
   * each sent it.
   */
  synchronized Crossings crossings() {
    return crossingsBySender.values().stream().reduce(Crossings.NONE, Crossings::plus);
  }

  /**
   * A frame costs as much as a hundred messages within the JVM. So the flush queues up behind the
   * actors that are ready to run, and takes what they send too. No timer holds anything back.
   */
  @Override
  public void send(Envelope envelope) {
    outgoing.add(envelope);
    if (flushQueued.compareAndSet(false, true)) {
      LocalFirstExecutor.handOverLater(() -> machines.execute(this::flush));
    }
  }

  @Override
  public void fail(Throwable cause) {
    if (!stopped) {
      onFailure.accept(cause);
    }
  }

  /** Synchronized, or a later flush on another thread could overtake this one. */
  private synchronized void flush() {
    try {
      flushQueued.set(false);
      Map<Integer, List<Envelope>> byMember = new HashMap<>();
      for (Envelope next; (next = outgoing.poll()) != null; ) {
        byMember.computeIfAbsent(hostOf(next.receiver()), member -> new ArrayList<>()).add(next);
      }
      if (!stopped) {
        byMember.forEach(this::post);
      }
    } catch (Throwable cause) {
      fail(cause);
    }
  }

  private void post(int member, List<Envelope> envelopes) {
    Mail.Builder mail = MailCodec.pack(envelopes).setEpoch(epoch);
    Crossings added = new Crossings(envelopes.size(), mail.build().getSerializedSize());
    Crossings total = crossingsBySender.merge(remoting.member(), added, Crossings::plus);
    if (member == Remoting.COORDINATOR) {
      mail.setSentMessages(total.messages()).setSentBytes(total.bytes());
    }
    remoting.send(member, Parcel.newBuilder().setMail(mail));
  }

  private int hostOf(int address) {
    return address < 0 ? Remoting.COORDINATOR : hosts[address];
  }
}
