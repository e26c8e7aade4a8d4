package org.ebitnet.protocol;

import com.google.protobuf.Message;
import org.apiguardian.api.API;

/**
 * A message on its way between two {@linkplain Address addresses}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Envelope(int sender, int receiver, Message message) {}
