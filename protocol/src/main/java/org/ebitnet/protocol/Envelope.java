package org.ebitnet.protocol;

import com.google.protobuf.Message;

/** A message on its way between two {@linkplain Address addresses}. */
public record Envelope(int sender, int receiver, Message message) {}
