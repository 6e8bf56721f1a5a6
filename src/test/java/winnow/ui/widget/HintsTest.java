package winnow.ui.widget;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HintsTest {
  @Test
  void keysAreNamedAsTheSystemNamesThem() {
    String hint = "Ctrl+R runs, Ctrl+. stops. Alt-drag pans." + Hints.ALT_OPENS_MENUS;
    assertThat(Hints.withKeysOf("Mac OS X", hint))
        .isEqualTo("Cmd+R runs, Cmd+. stops. Option-drag pans.");
    assertThat(Hints.withKeysOf("Windows 11", hint)).isEqualTo(hint);
  }
}
