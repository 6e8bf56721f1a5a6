package winnow.report;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Any text as ASCII that pdfLaTeX sets as that text, without a package or a font encoding. */
final class LatexText {
  /** One letter or sign, and about how wide it is in ems: never much too narrow. */
  record Glyph(String latex, double width) {
    boolean isSpace() {
      return latex.equals(" ");
    }
  }

  /** No line may break within one, so it counts as one sign. */
  private static final String NUMBER =
      "(?:(?<![\\p{L}\\p{N}-])-)?\\d{1,17}(?:[.,]\\d{1,22}){0,5}(?:e[-+]?\\d{1,3})?(?!\\p{M})";

  private static final Pattern CHARACTER = Pattern.compile("(?s)" + NUMBER + "|.\\p{M}*");

  /** Braces keep [ and * from being read as part of a row break, and ` and - out of ligatures. */
  private static final Map<String, String> TEXT =
      table(
          """
          \\\\textbackslash{} ~\\textasciitilde{} ^\\textasciicircum{} <\\textless{} >\\textgreater{}
          |\\textbar{} "'' &\\& %\\% $\\$ #\\# _\\_ {\\{ }\\} [{[} ]{]} *{*} `{`}
          –{--} —{---} ‐- ‑- …\\ldots{} ‘{`} ’' “{``} ”'' „,, ‚, ¡{!`} ¿{?`}
          ß\\ss{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ø\\o{} Ø\\O{} ł\\l{} Ł\\L{} ı\\i{}
          đd ĐD ðd ÐD þth ÞTh ħh ĦH §\\S{} ¶\\P{} £\\pounds{} €\\texteuro{} ¥\\textyen{}
          ©\\textcopyright{} ®\\textregistered{} ‰\\textperthousand{}
          """);

  private static final Map<String, String> MATH =
      table(
          """
          α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta
          ϑ\\vartheta ι\\iota κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma
          σ\\sigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta
          Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
          ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
          ≤\\leq ⩽\\leq ≥\\geq ⩾\\geq ≠\\neq ≈\\approx ≡\\equiv ∼\\sim ≪\\ll ≫\\gg «\\ll »\\gg ∝\\propto
          ±\\pm ∓\\mp −- ×\\times ÷\\div ·\\cdot ⋅\\cdot •\\bullet ∗\\ast ∘\\circ ⁄/ °^\\circ ′'
          ∞\\infty √\\surd ∑\\Sigma ∏\\Pi ∆\\Delta ∫\\smallint ∂\\partial ∇\\nabla ℓ\\ell ‖\\|
          ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq ∪\\cup ∩\\cap ∅\\emptyset ∀\\forall ∃\\exists
          ¬\\neg ∧\\wedge ∨\\vee †\\dagger ⟨\\langle ⟩\\rangle →\\rightarrow ←\\leftarrow
          ↑\\uparrow ↓\\downarrow ↔\\leftrightarrow ⇒\\Rightarrow ⇔\\Leftrightarrow
          """);

  /** The default fonts have no Cyrillic, so it is spelt in Latin letters. */
  private static final Map<String, String> CYRILLIC =
      table(
          """
          аa бb вv гg ґg дd еe єye жzh зz иi іi йj кk лl мm нn оo пp рr сs тt уu фf хkh цts чch
          шsh щshch ъ'' ыy ь' эe юyu яya
          """);

  /** Each mark above a letter, with its command in text and in mathematics. */
  private static final Map<String, String> ABOVE =
      table(
          "\u0300`grave \u0301'acute \u0302^hat \u0303~tilde \u0304=bar \u0305=bar \u0306ubreve"
              + " \u0307.dot \u0308\"ddot \u030armathring \u030bHddot \u030cvcheck");

  /** The default fonts have no ogonek or comma below, so the cedilla stands in. */
  private static final Map<String, String> BELOW = table("\u0323d \u0326c \u0327c \u0328c");

  private LatexText() {}

  static List<Glyph> glyphs(String text) {
    return CHARACTER
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("\\p{Cf}", ""))
        .results()
        .map(MatchResult::group)
        .map(LatexText::glyph)
        .toList();
  }

  static String join(List<Glyph> glyphs) {
    return glyphs.stream()
        .map(Glyph::latex)
        .collect(Collectors.joining())
        .replaceAll("(?<!\\{|\\{-)-(?=-)", "-{}");
  }

  static double width(List<Glyph> glyphs) {
    return glyphs.stream().mapToDouble(Glyph::width).sum();
  }

  private static Glyph glyph(String character) {
    int first = character.codePointAt(0);
    if (character.length() > 1 && character.matches(NUMBER)) {
      // TeX would break after a hyphen, which here is a minus.
      return new Glyph(
          character.replace("-", "\\mbox{$-$}"),
          character.chars().mapToDouble(sign -> sign == '-' ? 1.1 : width(sign)).sum());
    }
    if (Character.isISOControl(first) || Character.isSpaceChar(first)) {
      return new Glyph(" ", width(' '));
    }
    if (TEXT.containsKey(character)) {
      return new Glyph(TEXT.get(character), "—…‰ÆŒÞþ©®".contains(character) ? 1.35 : 0.85);
    }
    if (MATH.containsKey(character)) {
      return new Glyph("$" + MATH.get(character) + "$", Character.isLowerCase(first) ? 0.75 : 1.1);
    }
    if (character.length() == 1 && first < 128) {
      return new Glyph(character, width(first));
    }
    String latin = CYRILLIC.get(character.toLowerCase(Locale.ROOT));
    if (latin != null) {
      return whole(
          Character.isUpperCase(first)
              ? latin.substring(0, 1).toUpperCase(Locale.ROOT) + latin.substring(1)
              : latin);
    }
    return composed(character);
  }

  /** A letter with accents, a raised or lowered one, a ligature, or else its number in Unicode. */
  private static Glyph composed(String character) {
    int first = character.codePointAt(0);
    String parts = Normalizer.normalize(character, Normalizer.Form.NFKD);
    String base = parts.replaceAll("\\p{M}", "");
    if (base.isBlank() || base.equals(character)) {
      return new Glyph(String.format(Locale.ROOT, "{[U+%04X]}", first), 5.5);
    }
    Glyph plain = whole(base);
    String latex = accented(plain.latex(), marks(parts, ABOVE));
    for (String accent : marks(parts, BELOW)) {
      latex = "\\" + accent + "{" + latex + "}";
    }
    String name = String.valueOf(Character.getName(first));
    if (name.contains("SUPERSCRIPT") || name.contains("SUBSCRIPT")) {
      latex = (name.contains("SUPER") ? "\\textsuperscript{" : "\\textsubscript{") + latex + "}";
    }
    return new Glyph(latex, plain.width());
  }

  /** An accent of text sits on one plain letter only; those of mathematics can be stacked. */
  private static String accented(String letter, List<String> accents) {
    if (accents.isEmpty()) {
      return letter;
    }
    if (accents.size() == 1 && !letter.contains("$")) {
      return "\\" + accents.get(0).charAt(0) + "{" + (letter.equals("i") ? "\\i" : letter) + "}";
    }
    String latex = "\\mbox{" + letter + "}";
    for (String accent : accents) {
      latex = "\\" + accent.substring(1) + "{" + latex + "}";
    }
    return "$" + latex + "$";
  }

  private static List<String> marks(String parts, Map<String, String> commands) {
    return parts
        .codePoints()
        .mapToObj(Character::toString)
        .flatMap(mark -> Stream.ofNullable(commands.get(mark)))
        .toList();
  }

  private static Glyph whole(String text) {
    List<Glyph> glyphs = glyphs(text);
    return new Glyph(join(glyphs), width(glyphs));
  }

  /** After Computer Modern, which is wider than most. */
  private static double width(int ascii) {
    if (" ijlft.,:;!'()-r".indexOf(ascii) >= 0) {
      return "()tr".indexOf(ascii) >= 0 ? 0.4 : 0.34;
    }
    if (ascii == 'M' || ascii == 'W') {
      return 1.03;
    }
    if (Character.isUpperCase(ascii) || "mw+=@".indexOf(ascii) >= 0) {
      return ascii == 'm' ? 0.84 : 0.79;
    }
    return Character.isDigit(ascii) ? 0.5 : 0.56;
  }

  /** Each word is a character, followed by what stands for it. */
  private static Map<String, String> table(String words) {
    Map<String, String> table = new HashMap<>();
    for (String word : words.strip().split("\\s+", -1)) {
      table.put(word.substring(0, 1), word.substring(1));
    }
    return Map.copyOf(table);
  }
}
