package org.ebitnet.scenarios.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds a tree from YAML events. The library's own composer would keep two marks and a window of
 * the text for each value, and cannot bound what aliases expand to.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class YamlParser {
  private record Anchored(Tree tree, long cost, int height) {}

  private final String text;
  private final boolean numberLines;
  private final TreeBudget budget;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();

  private YamlParser(String typed, String source, boolean numberLines) {
    text = YamlTabs.toSpaces(typed);
    this.numberLines = numberLines;
    budget = new TreeBudget(source);
    // The scanner copies an unfinished word at each refill, so a small buffer takes quadratic time.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.min(text.length() + 16, 1 << 18))
            .build();
    events = new Parse(settings).parseReader(shortOfFull(text)).iterator();
  }

  /** The library fails when a full buffer ends between the two halves of a surrogate pair. */
  private static Reader shortOfFull(String text) {
    return new StringReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        return super.read(buffer, offset, Math.max(1, length - 1));
      }
    };
  }

  /** Reads a whole file's text, be it YAML or JSON. */
  public static Tree document(String text, String source) {
    String start = text.substring(0, Math.min(text.length(), 1000)).stripLeading();
    if (start.matches("(?s)(\\{\\s*\"|//|/\\*).*")) {
      return JsonParser.parse(text, source, () -> new YamlParser(text, source, true).parse());
    }
    return new YamlParser(text, source, true).parse();
  }

  /** Reads a value from the command line. Its origins have no line. */
  public static Tree value(String text, String source) {
    return new YamlParser(text, source, false).parse();
  }

  private Tree parse() {
    checkLineLengths();
    try {
      Tree root = null;
      while (events.hasNext()) {
        Event event = events.next();
        if (event instanceof NodeEvent) {
          Tree next = read(event, null, 0);
          if (root == null) {
            root = next;
          } else if (!(next instanceof Tree.Scalar scalar && scalar.isNull())) {
            throw next.origin().error("a second YAML document starts here. Keep one to a file.");
          }
        }
      }
      return root == null ? new Tree.Scalar("", false, at(1)) : root;
    } catch (MarkedYamlEngineException e) {
      throw at(YamlErrors.line(e.getProblemMark())).error(YamlErrors.explain(e, text, numberLines));
    } catch (ReaderException e) {
      int index = Math.max(0, text.indexOf(e.getCodePoint()));
      throw at(TextDecoder.lineOf(text, index))
          .error(String.format("remove the control character U+%04X.", e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw at(0).error("this is not valid YAML: " + Hints.shorten(String.valueOf(e.getMessage())));
    }
  }

  private void checkLineLengths() {
    for (int start = 0; text.length() - start > Limits.YAML_LINE_CHARACTERS; ) {
      int end = text.lastIndexOf('\n', start + Limits.YAML_LINE_CHARACTERS);
      if (end < start) {
        throw at(TextDecoder.lineOf(text, start))
            .error(Limits.exceeded(Limits.YAML_LINE_CHARACTERS, "characters on a line"));
      }
      start = end + 1;
    }
  }

  private Tree read(Event event, @Nullable Origin ofKey, int depth) {
    Origin origin = ofKey != null ? ofKey : at(YamlErrors.line(event.getStartMark()));
    if (event instanceof AliasEvent alias) {
      String name = alias.getAlias().getValue();
      Anchored anchored = anchors.get(name);
      if (anchored == null) {
        throw origin.error(
            "the alias " + Hints.quote("*" + name) + " has no anchor. If it is text, quote it.");
      }
      budget.spend(anchored.cost(), depth + anchored.height(), origin);
      return anchored.tree();
    }
    long before = budget.spent();
    budget.spend(1, depth, origin);
    Tree tree;
    if (event instanceof ScalarEvent scalar) {
      tree = scalar(scalar, origin);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      tree = sequence(origin, depth);
    } else {
      tree = mapping(origin, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            it ->
                anchors.put(
                    it.getValue(), new Anchored(tree, budget.spent() - before, tree.height())));
    if (anchors.size() > Limits.ANCHORS) {
      throw origin.error(Limits.exceeded(Limits.ANCHORS, "anchors"));
    }
    return tree;
  }

  private static Tree scalar(ScalarEvent event, Origin origin) {
    String tag = event.getTag().orElse("");
    if (!tag.isEmpty() && !tag.matches("tag:yaml\\.org,2002:(str|int|float|bool|null)")) {
      throw origin.error(
          "the YAML tag " + Hints.quote(tag) + " has no meaning here. If it is text, quote it.");
    }
    return new Tree.Scalar(event.getValue(), !event.isPlain() || tag.endsWith("str"), origin);
  }

  private Tree sequence(Origin origin, int depth) {
    List<Tree> items = new ArrayList<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
      items.add(read(e, null, depth + 1));
    }
    return new Tree.Sequence(items, origin);
  }

  private Tree mapping(Origin origin, int depth) {
    budget.spend(TreeBudget.MAPPING_COST, depth, origin);
    Map<String, Tree> entries = new LinkedHashMap<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      Tree key = read(e, null, depth + 1);
      if (!(key instanceof Tree.Scalar name)) {
        throw key.origin().error("a key must be plain text, not a list or a mapping.");
      }
      Tree value = read(events.next(), key.origin(), depth + 1);
      TreeBudget.putOnce(entries, name.text(), value, key.origin());
    }
    Tree merged = entries.remove("<<");
    if (merged != null) {
      for (Tree each : merged instanceof Tree.Sequence list ? list.items() : List.of(merged)) {
        if (!(each instanceof Tree.Mapping defaults)) {
          throw origin.error("<< merges mappings only. Write <<: *name.");
        }
        defaults.entries().forEach(entries::putIfAbsent);
      }
    }
    return new Tree.Mapping(entries, origin);
  }

  private Origin at(int line) {
    return budget.at(numberLines ? line : 0);
  }
}
