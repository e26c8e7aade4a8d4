package org.ebitnet.model;

/**
 * The swap left[via]right, done at {@code via}, with {@code left < right}.
 *
 * @param leftParent the queue of left and via
 * @param rightParent the queue of via and right
 * @param child the queue of left and right
 * @param rank when it is applied; odd
 * @param late whether the child's rank has passed by then, which happens only on a cycle
 * @param afterLate whether a late transition feeds one of its parents, directly or through others
 */
public record Transition(
    int left,
    int via,
    int right,
    int leftParent,
    int rightParent,
    int child,
    int rank,
    boolean late,
    boolean afterLate) {}
