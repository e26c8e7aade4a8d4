package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ebitnet.scenarios.text.DecimalMarks.Quantity;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.ebitnet.scenarios.topology.EdgeListHeadings.EndColumns;

/** Accounts for each column of an edge list that has a header. */
final class EdgeListColumns {
  final EndColumns ends;

  private final Row header;
  private final List<Row> links;
  private final TopologyBuilder builder;

  /** The columns that hold a length or its unit. */
  private final Map<Integer, Role> roles = new TreeMap<>();

  private final List<Integer> settings = new ArrayList<>();

  EdgeListColumns(Row written, List<Row> links, TopologyBuilder builder) {
    this.links = links;
    this.builder = builder;
    header = withRowNumberHeading(written);
    Optional<EndColumns> named = EdgeListHeadings.ends(header);
    List<Integer> left = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      boolean end =
          named.isPresent() && (column == named.get().source() || column == named.get().target());
      if (!end && !assign(column)) {
        left.add(column);
      }
    }
    if (roles.values().stream().allMatch(role -> role == Role.UNIT || role == Role.WEIGHT)) {
      findLengthByUnit(left);
    }
    ends = named.orElseGet(() -> guessEnds(left));
    left.removeAll(List.of(ends.source(), ends.target()));
    guessLength(left);
    findLabels(left);
    for (Row row : links) {
      left.forEach(column -> builder.marks.see(Quantity.OTHER, row.cell(column), row.origin()));
    }
    List<String> ignored = left.stream().map(header::cell).filter(it -> !it.isEmpty()).toList();
    if (!ignored.isEmpty()) {
      builder.note("Ignored these columns: " + Hints.list(ignored, 8) + ".");
    }
  }

  void copy(Row row, Attributes edge) {
    row.checkWithin(header);
    if (ends.source() > 0
        && ends.target() > 0
        && row.heading(0).matches("(grand )?totals?|sum(me)?")) {
      throw row.origin().error("this row seems to hold totals, not a link. Start it with #.");
    }
    roles.forEach((column, role) -> edge.put(role, row.cell(column)));
    settings.forEach(column -> edge.put(header.cell(column), row.cell(column)));
    Optional<String> unit = edge.figure(Role.UNIT);
    if (unit.isPresent()
        && LengthUnit.named(unit.get()).isEmpty()
        && edge.figure(Role.LENGTH).isPresent()) {
      throw row.origin()
          .error(Hints.quote(unit.get()) + " is not a unit of length. Write km, m, mi or ft.");
    }
  }

  /** R's write.table puts no heading over its row numbers. */
  private Row withRowNumberHeading(Row written) {
    if (!countsRows(0)
        || links.stream().anyMatch(row -> row.cells().size() != written.cells().size() + 1)
        || links.size() < 2
        || !overlap(1, 2)) {
      return written;
    }
    List<String> cells = new ArrayList<>(written.cells());
    cells.add(0, "");
    return new Row(cells, written.origin());
  }

  private boolean assign(int column) {
    String heading = header.cell(column);
    Optional<Role> role =
        Attributes.role(heading).filter(it -> it == Role.UNIT || Role.LENGTHS.contains(it));
    if (role.isPresent()) {
      roles.put(column, role.get());
    } else if (Attributes.setting(heading).isPresent()) {
      settings.add(column);
    } else if (column > 2 && holdsUnits(column)) {
      roles.put(column, Role.UNIT);
    } else {
      return false;
    }
    return true;
  }

  private void findLengthByUnit(List<Integer> left) {
    List<Integer> found =
        left.stream()
            .filter(it -> EdgeListHeadings.lengthByUnit(header, it).isPresent() && holdsLengths(it))
            .toList();
    if (found.size() > 1) {
      throw header
          .origin()
          .error(
              "any of these columns may be the links' length: "
                  + Hints.list(found.stream().map(header::cell).toList(), 8)
                  + ". Name the right one length_km or length_m.");
    }
    for (int column : found) {
      roles.put(column, EdgeListHeadings.lengthByUnit(header, column).orElseThrow());
      builder.note("Took the column " + Hints.quote(header.cell(column)) + " for the length.");
    }
    left.removeAll(found);
  }

  /** Under headings that are not understood, numbers after the two ends are most likely lengths. */
  private void guessLength(List<Integer> left) {
    int column = Math.max(ends.source(), ends.target()) + 1;
    boolean withUnit = roles.containsValue(Role.UNIT) && roles.get(column + 1) == Role.UNIT;
    if (roles.values().stream().anyMatch(role -> role != Role.UNIT)
        || !left.contains(column)
        || !holdsLengths(column)
        || EdgeListHeadings.isOtherQuantity(header, column)
        || (EdgeListHeadings.usualEnds(header).isPresent() && !withUnit)) {
      return;
    }
    roles.put(column, Role.LENGTH);
    left.removeAll(List.of(column));
    if (!withUnit) {
      builder.warn(
          "Took the column "
              + Hints.quote(header.cell(column))
              + " for the links' length. If it is, name it length_km or length_m. Otherwise name"
              + " the ends source and target.");
    }
  }

  /** A column of labels has a use only if some are lengths, such as "20 km". */
  private void findLabels(List<Integer> left) {
    for (int column : left) {
      if (Attributes.role(header.cell(column)).equals(Optional.of(Role.LABEL))
          && values(column).stream().anyMatch(StatedLengths::hasOwnUnit)) {
        roles.put(column, Role.LABEL);
      }
    }
    left.removeAll(roles.keySet());
  }

  /** The ends of links are the two columns that share nodes, since most nodes have two links. */
  private EndColumns guessEnds(List<Integer> left) {
    NonLinkTables.refuseNodeHeadings(header);
    NonLinkTables.refuseDemandHeadings(header);
    List<Integer> candidates = new ArrayList<>(left);
    if (candidates.size() > 2 && EdgeListHeadings.isRowNumber(header, candidates.get(0))) {
      candidates.remove(0);
    }
    candidates.removeIf(it -> it > 1 && EdgeListHeadings.isOtherQuantity(header, it));
    String advice = "Name the columns of the two ends source and target.";
    if (NonLinkTables.repeatsHeadings(header, links)) {
      throw header.origin().error(NonLinkTables.UNEVEN_MATRIX);
    }
    if (candidates.size() < 2) {
      throw header.origin().error("a link needs two nodes. " + advice);
    }
    int first = candidates.get(0);
    int second = candidates.get(1);
    boolean firstTwo = overlap(first, second);
    boolean nextTwo = candidates.size() > 2 && overlap(second, candidates.get(2));
    if (firstTwo && nextTwo && countsRows(first)) {
      throw header
          .origin()
          .error("the first column may hold nodes, or number the links. " + advice);
    }
    EndColumns guess =
        !firstTwo && nextTwo && values(first).size() == links.size()
            ? new EndColumns(second, candidates.get(2))
            : new EndColumns(first, second);
    if (links.size() > 2
        && Set.of("0", "1").containsAll(values(first))
        && Set.of("0", "1").containsAll(values(second))) {
      throw header.origin().error(NonLinkTables.UNEVEN_MATRIX);
    }
    NonLinkTables.refuseUnconnectedRows(links, guess, builder);
    String took =
        String.format(
            "Took the columns %s and %s for the ends of the links.",
            Hints.quote(header.cell(guess.source())), Hints.quote(header.cell(guess.target())));
    if (!firstTwo) {
      builder.warn(took + " " + advice);
    } else {
      builder.note(took);
    }
    return guess;
  }

  private boolean overlap(int one, int other) {
    return !Collections.disjoint(values(one), values(other));
  }

  private boolean countsRows(int column) {
    return NonLinkTables.countsRows(links, column);
  }

  private Set<String> values(int column) {
    return links.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
  }

  private boolean holdsLengths(int column) {
    return values(column).stream()
        .allMatch(it -> Attributes.isUnknown(it) || EdgeListLayout.isLength(it));
  }

  private boolean holdsUnits(int column) {
    Set<String> values = values(column);
    return values.stream().anyMatch(it -> !it.isEmpty())
        && values.stream().allMatch(it -> it.isEmpty() || LengthUnit.named(it).isPresent());
  }
}
