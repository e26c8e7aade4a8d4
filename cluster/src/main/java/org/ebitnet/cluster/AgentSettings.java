package org.ebitnet.cluster;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How an agent joins.
 *
 * @param coordinator where the coordinator listens
 * @param threads the cores to lend
 * @param joinTimeout how long to wait for a coordinator that has not started yet
 * @param notices is told, a line at a time, what the agent is doing
 */
public record AgentSettings(
    Endpoint coordinator,
    Transport transport,
    int threads,
    Duration joinTimeout,
    Consumer<String> notices) {}
