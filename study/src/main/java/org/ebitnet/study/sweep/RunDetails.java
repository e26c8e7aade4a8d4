package org.ebitnet.study.sweep;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.study.PairFigures;

/**
 * What a sweep stores of a run but does not keep in memory.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record RunDetails(List<PairFigures> pairs, List<String> warnings) {
  /** Of a run that is not done, or that the first release stored. */
  static final RunDetails NONE = new RunDetails(List.of(), List.of());
}
