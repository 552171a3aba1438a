package muller.cli;

import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables ~ is a line break. */
class ImageBaseTest {
  private static Cli.Run encode(String text, String options) {
    return piping(text.replace('~', '\n'), "encode --only message --output-format memh", options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @2003 b002 @2000 a001 | '' | 0x2000 | a001~@3~b002~
          WIDTH=16; DEPTH=8192; CONTENT BEGIN 1000 : a001; END; | '' | 0x1000 | a001~
          :0200000480007A~:0400000001A002B0A9~:00000001FF | '' | 0x80000000 | a001~b002~
          :0200000480007A~:03000100A002B0AA~:00000001FF | --pad | 0x80000000 | a000~b002~
          :0200000480007A~:0400000001A002B0A9~:00000001FF | --data-bits 8 | 0x80000000 | 01~a0~02~b0~
          """)
  void theBaseThatARefusalSuggestsStartsTheImageAtZero(
      String text, String options, String base, String image) {
    Cli.Run far = encode(text, options).expect(2);
    assertThat(far.out()).isEmpty();
    assertThat(far.err()).contains("pass --base " + base + " ", "--depth");
    assertThat(encode(text, options + " --base 0").expect(0).out()).startsWith("@");
    Cli.Run moved = encode(text, options + " --base " + base).expect(0);
    assertThat(moved.out()).isEqualTo(image.replace('~', '\n'));
    assertThat(moved.err()).isEmpty();
  }

  @Test
  void aFarStartOrJumpIsRefusedUnlessItIsMeant() {
    assertThat(encode("@3ff a001 @103ff b002", "").expect(0).err()).isEmpty();
    assertThat(encode("@80000000 a001", "--base 80000000").expect(2).err())
        .contains("--base 0x80000000");
    String twoSections = "@8000000 a001 @0 b002";
    assertThat(encode(twoSections, "").expect(2).err()).contains("0x0 to 0x8000000", "--depth");
    for (String meant : new String[] {"--base 0", "--depth 134217729"}) {
      assertThat(encode(twoSections, meant).expect(0).out()).isEqualTo("b002\n@8000000\na001\n");
    }
    assertThat(piping(twoSections, "encode").expect(0).out().lines()).hasSize(2);
    String mif = "WIDTH=16; DEPTH=8192; CONTENT BEGIN 1000 : a001; END;";
    assertThat(piping(mif, "encode --output-format mif").expect(0).out()).contains("DEPTH=8192;");
  }

  @Test
  void anAddressThatSimulatorsWrapIsNeverWritten() {
    assertThat(encode("@100000000 a001", "--base 0").expect(2).err()).contains("wrap");
  }

  @Test
  void aDepthIsFilledAndNeverExceeded() {
    assertThat(encode("@1 a001", "--depth 3").expect(0).out()).isEqualTo("0000\na001\n0000\n");
    for (String command : new String[] {"encode", "encode --output-format raw", "decode"}) {
      assertThat(piping("0x1\n0x2\n0x3", command, "--depth 2").expect(2).err())
          .contains("address 0x2", "2 words", "--depth");
    }
    assertThat(encode("@800 a001", "--depth 1024").expect(2).err()).contains("--base 0x800");
    assertThat(encode("a001", "--depth 0").expect(2).err()).contains("--depth 0 is out of range");
  }

  @Test
  void aFarStartIsNamedBeforeWhatFollowsFromIt() {
    for (String format : new String[] {"raw", "coe", "ihex"}) {
      assertThat(piping("@80000000 a001", "encode --output-format", format).expect(2).err())
          .contains("--base 0x80000000");
    }
    String threeBytes = ":0200000480007A~:03000000010203F7~:00000001FF";
    assertThat(encode(threeBytes, "--data-bits 24").expect(2).err()).contains("--base 0x80000000");
    assertThat(encode(threeBytes, "--data-bits 24 --base 0x80000000").expect(0).out())
        .isEqualTo("030201\n");
  }

  @Test
  void wordsBeginAtAnUnalignedBase() {
    String record = ":0200110001A04C~:00000001FF";
    assertThat(encode(record, "--base 0x11").expect(0).out()).isEqualTo("a001\n");
    assertThat(encode(record, "--base 0x10").expect(2).err()).contains("byte 0x10 lacks some");
  }

  @Test
  void aMifsDepthShrinksWithItsAddresses() {
    String mif = "WIDTH=32; DEPTH=256; CONTENT BEGIN C1 : 59c0a63f; END;";
    assertThat(piping(mif, "decode --base 192 --output-format mif").expect(0).out())
        .contains("DEPTH=64;", "\n1 : 3807;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @20 a001 @f b002 | '' | address 0xf is below --base 0x10 | counts words
          :02000E0001A04F~:00000001FF | '' | address 0xe is below --base 0x10 | counts bytes
          0xa001 | '' | without addresses | Leave out --base
          ab | --format raw | without addresses | Leave out --base
          radix=16;~coefdata=1; | '' | without addresses | Leave out --base
          """)
  void aLowerAddressIsRefused(String text, String options, String cause, String remedy) {
    Cli.Run run = encode(text, options + " --base 0x1_0").expect(2);
    assertThat(run.err()).contains(cause, remedy);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-4", "0x", "010", "c000", "1.5", "0x4000000000000000"})
  void whatIsNoAddressIsRefused(String base) {
    assertThat(encode("@ffff a001", "--base=" + base).expect(2).err())
        .contains("--base", "'" + base + "' is ", "address");
  }
}
