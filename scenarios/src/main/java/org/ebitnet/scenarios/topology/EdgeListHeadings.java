package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** What the words in the header of a table say about its columns. */
final class EdgeListHeadings {
  /** The columns of a link's two ends. */
  record EndColumns(int source, int target) {}

  private record EndWords(Pattern source, Pattern target) {
    Optional<EndColumns> find(Row row) {
      EndColumns found = new EndColumns(row.column(source), row.column(target));
      return Optional.of(found)
          .filter(it -> it.source() >= 0 && it.target() >= 0 && it.source() != it.target());
    }
  }

  private static final String PLACE = "(node|site|city|switch|router|vertex|end|endpoint)";
  private static final EndWords USUAL =
      new EndWords(
          english("source|src|from|start|origin|u", "a|1"),
          english("target|destination|dest|dst|to|end|v", "b|z|2"));

  /** Other languages' words, and what R, pandas and spreadsheets call columns with no name. */
  private static final List<EndWords> OTHER =
      List.of(
          words("von|quelle|start|anfang", "nach|bis|zu|ziel|ende"),
          words(
              "de|desde|origen|origem|origine|départ|source",
              "à|vers|hasta|hacia|para|destino|destination|arrivée|cible|destinazione"),
          words("van|bron|från|fra|od|от|из|откуда", "naar|doel|till|til|do|до|куда"),
          words("起点|始点|源|출발", "终点|終点|目标|도착"),
          words("i", "j"),
          words("tail", "head"),
          words("parent|first|left|sender|node", "child|second|right|receiver|neighbou?r"),
          words(
              "(knoten|nodo|noeud|nœud|standort|station|location|name|id|n) ?[1a]",
              "(knoten|nodo|noeud|nœud|standort|station|location|name|id|n) ?[2b]"),
          words(
              "(v|x|var|col|column|field|spalte|colonne) ?1",
              "(v|x|var|col|column|field|spalte|colonne) ?2"));

  private static final Pattern ROW_NUMBER =
      Pattern.compile("|(link |edge |row )?(id|no|nr|num|number|index|name)|link|edge|unnamed 0");
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          ".*(weight|cost|capacity|bandwidth|delay|latency|speed|loss|height|altitude|elevation|depth|width|price|demand|traffic|prob|count|year|metric).*");
  static final Pattern NODE_NAME =
      Pattern.compile("(" + PLACE + " ?)?(id|name|label)|" + PLACE + "s?");

  private EdgeListHeadings() {}

  private static Pattern english(String words, String suffixes) {
    return Pattern.compile(
        String.format(
            "(%s)( ?%s)?( ?(id|name))?|%s ?(%s|%s)", words, PLACE, PLACE, suffixes, words));
  }

  private static EndWords words(String source, String target) {
    return new EndWords(Pattern.compile(source), Pattern.compile(target));
  }

  /** The ends, where they are called source and target, node1 and node2, or the like. */
  static Optional<EndColumns> usualEnds(Row row) {
    return USUAL.find(row);
  }

  static Optional<EndColumns> ends(Row row) {
    return usualEnds(row)
        .or(() -> OTHER.stream().flatMap(words -> words.find(row).stream()).findFirst());
  }

  static boolean namesEnds(Row row) {
    return ends(row).isPresent();
  }

  static boolean startsWithSource(Row row) {
    return row.column(USUAL.source()) == 0;
  }

  static boolean isRowNumber(Row row, int column) {
    return ROW_NUMBER.matcher(row.heading(column)).matches();
  }

  /** Whether a heading names something that is clearly not the length of a link. */
  static boolean isOtherQuantity(Row row, int column) {
    return OTHER_QUANTITY.matcher(row.heading(column)).matches()
        || row.cell(column).matches(".*[(\\[/].*");
  }

  /** The length that a heading names in words that are known. */
  static Optional<Role> knownLength(String heading) {
    return Attributes.role(heading).filter(Role.LENGTHS::contains);
  }

  /** A length by the unit alone, whatever the words before it. */
  static Optional<Role> lengthByUnit(Row row, int column) {
    return OTHER_QUANTITY.matcher(row.heading(column)).matches()
            || Attributes.setting(row.cell(column)).isPresent()
            || row.heading(column).matches("([xyz]|easting|northing) .*")
        ? Optional.empty()
        : LengthUnit.ending(row.cell(column)).map(Role::of);
  }
}
