package org.ebitnet.scenarios.topology;

import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.translate.CharSequenceTranslator;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;

/** HTML's character entities, with which GML and DOT write what is not ASCII. */
final class Entities {
  private static final CharSequenceTranslator DECODER =
      StringEscapeUtils.UNESCAPE_HTML4.with(new LookupTranslator(EntityArrays.APOS_UNESCAPE));

  private Entities() {}

  static String decode(String text) {
    try {
      return text.indexOf('&') < 0 ? text : DECODER.translate(text);
    } catch (IllegalArgumentException noSuchCharacter) {
      return text;
    }
  }
}
