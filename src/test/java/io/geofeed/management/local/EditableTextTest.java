package io.geofeed.management.local;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditableTextTest {

  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String MARK = Character.toString(0xfeff);

  @Test
  void textThatABrowserSendsBackGivesTheSameBytes() {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = end + "a,Málaga" + end + "b";
      assertSurvives(text.getBytes(UTF_8), UTF_8);
      assertSurvives(text.getBytes(WINDOWS), WINDOWS);
      assertSurvives((MARK + text).getBytes(UTF_8), WINDOWS);
    }
  }

  private static void assertSurvives(byte[] bytes, Charset charset) {
    EditableText editable = EditableText.decode(bytes, charset);
    assertThat(editable.text()).isEqualTo("\na,Málaga\nb");
    assertThat(editable.encode(editable.text().replace("\n", "\r\n"))).isEqualTo(bytes);
  }

  @Test
  void lettersThatTheCharsetLacksAreKept() {
    assertThat(EditableText.decode(new byte[0], WINDOWS).encode("Łódź"))
        .isEqualTo((MARK + "Łódź").getBytes(UTF_8));
  }

  @Test
  void bytesThatAnEditWouldDamageAreNotEditable() {
    assertThat(EditableText.decode("Málaga".getBytes(WINDOWS), UTF_8)).isNull();
    assertThat(EditableText.decode("a,b".getBytes(UTF_16LE), UTF_8)).isNull();
  }
}
