package winnow.model.program;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import winnow.problem.Names;

/**
 * Finds {@code wait = 3.2}, {@code wait: 3.2} and the fields of JSON objects in a text, in one
 * pass. The last occurrence of a name wins, also if its value is no number, so that a failure is
 * never covered by a line of progress. A name within a formula does not count.
 */
final class NamedValues {
  private static final int LONGEST_NAME = 200;
  private static final int LONGEST_VALUE = 400;
  private static final int MOST_NAMES = 1000;
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*+[\"']");

  /** After a colon, any other word is taken for the rest of a sentence. */
  private static final Pattern MEANT_AS_VALUE =
      Pattern.compile(
          "(?i)[\"']?([-+\u2212.*?]|\\d|(true|false|nan|inf|infinity|null|none|na|n/a|undefined"
              + "|missing|failed|error)\\b)");

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();

  private record Field(String path, String name, String value) {}

  private final String text;
  private final Predicate<String> wanted;
  private final Map<String, Matches> found = new LinkedHashMap<>();

  /** Such as loss in "val/loss = 3", which counts only if the name stands nowhere by itself. */
  private final Map<String, Matches> doubtful = new LinkedHashMap<>();

  private int lineStart;

  /** Up to here the text has been tried as JSON. */
  private int tried;

  private NamedValues(String text, Predicate<String> wanted) {
    this.text = text;
    this.wanted = wanted;
  }

  /** Looks for the wanted names. A value is the rest of the line from where it begins. */
  static NamedValues in(String text, Predicate<String> wanted) {
    NamedValues values = new NamedValues(text, wanted);
    int at = 0;
    while (at < text.length()) {
      char sign = text.charAt(at);
      if (sign == '=' || sign == ':') {
        values.readPair(at);
      } else if (sign == '\n') {
        values.lineStart = at + 1;
      }
      at = sign == '{' ? values.readObject(at) : at + 1;
    }
    return values;
  }

  /** Where a name was found. */
  Matches of(String name) {
    return found.getOrDefault(name, doubtful.getOrDefault(name, new Matches()));
  }

  /** Whether a name was found only at the end of what may be a formula. */
  boolean isDoubtful(String name) {
    return doubtful.containsKey(name) && !found.containsKey(name);
  }

  /** The value of each name that stands by itself. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    found.forEach((name, matches) -> values.put(name, matches.last()));
    return values;
  }

  private void readPair(int sign) {
    int end = sign;
    while (isBlank(end - 1)) {
      end--;
    }
    boolean quoted = end > 0 && "\"'".indexOf(text.charAt(end - 1)) >= 0;
    end -= quoted ? 1 : 0;
    int start = end;
    while (start > 0 && end - start < LONGEST_NAME && isInName(start - 1)) {
      start--;
    }
    String name = text.substring(start, end);
    if (name.isEmpty() || !wanted.test(name) || text.startsWith("=", sign + 1)) {
      return;
    }
    String value = restOfLine(sign + 1).stripLeading();
    String before = text.substring(Math.max(lineStart, start - LONGEST_NAME), start);
    String shown = name + text.substring(end, sign) + restOfLine(sign);
    if (text.charAt(sign) == ':' && readMeasurement(name, before + shown)) {
      return;
    }
    Optional<Expressions.Measurement> within =
        text.charAt(sign) == '=' ? Expressions.measurement(before + name) : Optional.empty();
    if (within.filter(Expressions.Measurement::computed).isPresent()
        || !(quoted || text.charAt(sign) == '=' || MEANT_AS_VALUE.matcher(value).lookingAt())) {
      return;
    }
    if (Expressions.joinsTo(before) || (within.isPresent() && before.strip().endsWith("-"))) {
      put(doubtful, name, value, before + shown);
    } else {
      put(found, name, value, shown);
    }
  }

  /** Takes a line such as "gain: vout/vin=9.8" for the value of its first name, if it is one. */
  private boolean readMeasurement(String name, String line) {
    int equals = line.indexOf('=');
    Optional<Expressions.Measurement> measured =
        equals < 0 ? Optional.empty() : Expressions.measurement(line.substring(0, equals));
    if (measured.isEmpty() || !measured.get().name().equals(name)) {
      return false;
    }
    String value = line.substring(equals + 1).strip();
    // In "delay: v(out)=0.5 AT 0.002" the result may be either number, so neither is taken.
    put(
        measured.get().computed() ? found : doubtful,
        name,
        value.contains(" AT ") ? line.strip() : value,
        line);
    return true;
  }

  private String restOfLine(int from) {
    String rest = text.substring(from, Math.min(text.length(), from + LONGEST_VALUE));
    return (rest.indexOf('\n') < 0 ? rest : rest.substring(0, rest.indexOf('\n')))
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ');
  }

  private boolean isBlank(int at) {
    return at >= 0 && at < text.length() && " \t\u00a0\u202f".indexOf(text.charAt(at)) >= 0;
  }

  /** A dot or a hyphen joins two words, so that max-wait is not taken for wait. */
  private boolean isInName(int at) {
    return isWordly(at) || (".-".indexOf(text.charAt(at)) >= 0 && at > 0 && isWordly(at - 1));
  }

  private boolean isWordly(int at) {
    return Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_';
  }

  /** Returns where to go on: after the object, or inside what only looked like one. */
  private int readObject(int brace) {
    Matcher opening = OBJECT.matcher(text).region(brace, text.length());
    if (brace < tried || !opening.lookingAt()) {
      return brace + 1;
    }
    List<Field> fields = new ArrayList<>();
    try (StringReader rest = new StringReader(text);
        JsonParser json = JSON.createParser(rest)) {
      try {
        rest.skip(brace);
        json.nextToken();
        readValue(json, "", "", fields);
      } finally {
        tried = brace + (int) json.currentLocation().getCharOffset();
      }
    } catch (IOException notJson) {
      return brace + 1;
    }
    // An object's own field outranks one of the same name that is nested in it.
    Set<String> paths = fields.stream().map(Field::path).collect(Collectors.toSet());
    for (Field field : fields) {
      String shown = field.path() + ": " + field.value();
      if (!paths.contains(field.name())) {
        put(found, field.name(), field.value(), shown);
      }
      put(found, field.path(), field.value(), shown);
    }
    return tried;
  }

  /** Notes the fields within a value, and returns its text. R puts a lone number in a list. */
  private String readValue(JsonParser json, String path, String name, List<Field> fields)
      throws IOException {
    String value = json.getText();
    if (json.currentToken() == JsonToken.START_OBJECT) {
      value = "{…}";
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String field = Names.shorten(json.currentName(), LONGEST_NAME);
        json.nextToken();
        String inner = Names.shorten(path.isEmpty() ? field : path + "." + field, LONGEST_NAME);
        readValue(json, inner, field, fields);
      }
    } else if (json.currentToken() == JsonToken.START_ARRAY) {
      value = "[]";
      for (int count = 0; json.nextToken() != JsonToken.END_ARRAY; count++) {
        String element = readValue(json, path, "", fields);
        value = count == 0 ? element : "[…]";
      }
    }
    if (!name.isEmpty() && (wanted.test(name) || wanted.test(path))) {
      fields.add(new Field(path, name, value));
    }
    return value;
  }

  private void put(Map<String, Matches> values, String name, String value, String shown) {
    if (wanted.test(name) && (values.size() < MOST_NAMES || values.containsKey(name))) {
      values
          .computeIfAbsent(name, first -> new Matches())
          .add(Names.shorten(value, LONGEST_VALUE), shown);
    }
  }
}
