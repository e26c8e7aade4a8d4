package org.ebitnet.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One decision by a general solver. Each call takes the next case, and checks its gain. */
@State(Scope.Thread)
public class GeneralSolverBenchmark {
  @Param("HiGHS")
  public String solver = "";

  @Param(Case.ALL)
  public String networks = "";

  @Param("1")
  public int stride;

  @Param("60")
  public int limitSeconds;

  private List<Case> cases = List.of();
  private List<LiteralProgram> programs = List.of();
  private int next;

  @Setup
  public void build() {
    cases = Case.read(networks, stride);
    Function<Case, String> kind = each -> each.network() + each.objective();
    Map<String, LiteralProgram> byKind = new HashMap<>();
    cases.stream()
        .collect(Collectors.groupingBy(kind))
        .forEach((key, alike) -> byKind.put(key, LiteralProgram.of(solver, alike, limitSeconds)));
    programs = cases.stream().map(kind).map(byKind::get).toList();
  }

  @Benchmark
  public void decide() {
    Case current = cases.get(next);
    long[] consumed = programs.get(next).solve(current.view());
    current.check(pair -> consumed[pair]);
    next = (next + 1) % cases.size();
  }
}
