package muller.words;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static muller.words.Programs.RISCV;
import static muller.words.Programs.RV32;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import muller.cli.Cli;
import org.apache.commons.codec.binary.Hex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each architecture's objcopy judges what is read from its programs. */
class ElfTest {
  private static final String WORDS = "encode --only message --output-format memh --data-bits";

  @TempDir Path folder;

  /** From the lowest loaded address on, with zeros in the gaps and after the last byte. */
  private String byObjcopy(String tools, int size, boolean bigEndian) throws IOException {
    Programs.run(folder, tools + "objcopy -O binary fw.elf fw.bin");
    byte[] bytes = Files.readAllBytes(folder.resolve("fw.bin"));
    StringBuilder words = new StringBuilder();
    for (int start = 0; start < bytes.length; start += size) {
      byte[] word = Arrays.copyOfRange(bytes, start, start + size);
      for (int i = 0; i < size; i++) {
        words.append(Hex.encodeHex(word, bigEndian ? i : size - 1 - i, 1, true));
      }
      words.append('\n');
    }
    return words.toString();
  }

  @ParameterizedTest
  @CsvSource({
    RISCV + "," + RV32 + ", 0x80000000, false",
    RISCV + ", -mcmodel=medany, 0x2080000000, false",
    RISCV + ", -mbig-endian -mcmodel=medany, 0x10000, true",
    RISCV + ", -mbig-endian " + RV32 + ", 0, true",
    "or1k-elf-, '', 0xf0000000, true"
  })
  void aProgramGivesObjcopysWords(String tools, String options, String base, boolean bigEndian)
      throws IOException {
    Path elf = Programs.bareMetal(folder, tools, options, Long.decode(base));
    for (int size : new int[] {1, 2, 3, 4, 8}) {
      Cli.Run run = muller(WORDS, Byte.SIZE * size, "--fill-gaps --base", base, elf).expect(0);
      assertThat(run.out()).isEqualTo(byObjcopy(tools, size, bigEndian));
      assertThat(run.err()).contains(bigEndian ? "big-endian" : "little-endian");
    }
  }

  /** Their first segment holds the ELF header. They have notes, relocations and TLS. */
  @ParameterizedTest
  @ValueSource(strings = {"-static", "-pie -fPIE"})
  void aProgramOfThisComputerGivesObjcopysBytes(String linking) throws IOException {
    Files.writeString(folder.resolve("fw.c"), "__thread int x = 3; int main() { return x; }");
    Programs.run(folder, "gcc -o fw.elf fw.c " + linking);
    String sparse = muller(WORDS, "8 --base 0", folder.resolve("fw.elf")).expect(0).out();
    String lowest = "0x" + sparse.lines().findFirst().orElseThrow().substring(1);
    String expected = byObjcopy("", 1, false);
    String words =
        muller(
                WORDS,
                "8 --base",
                lowest,
                "--depth",
                expected.lines().count(),
                folder.resolve("fw.elf"))
            .expect(0)
            .out();
    assertThat(words.equals(expected)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0x80000000, 1024, 0x80000000, 0",
    "0x80001100, 1024, 0x80001000, 64",
    "0x80001100, 1000, 0x80001000, 64",
    "0x100, 256, 0x0, 64",
    "0xffffffff80000100, 512, 0xffffffff80000000, 64"
  })
  void theMemoryBeginsWhereAnAddressDecoderPutsIt(String start, int depth, String base, int word)
      throws IOException {
    long address = Long.parseUnsignedLong(start.substring(2), 16);
    Path elf = Programs.bareMetal(folder, RISCV, "-mcmodel=medany", address);
    Cli.Run run = muller(WORDS, "32 --depth", depth, elf).expect(0);
    assertThat(run.err()).contains("at address " + base + ".");
    assertThat(run.out()).startsWith("00000000\n".repeat(word) + byObjcopy(RISCV, 4, false));
    assertThat(run.out().lines()).hasSize(depth);
  }

  @Test
  void whatDoesNotFitOrIsFarIsRefused() throws IOException {
    Path elf = Programs.bareMetal(folder, RISCV, RV32, 0x8000_0000L);
    assertThat(muller(WORDS, "32", elf).expect(2).err()).contains("--base 0x80000000", "--depth");
    assertThat(muller(WORDS, "32 --depth 64", elf).expect(2).err())
        .contains("'.vectors' reaches 0x8000010b", "0x80000000 to 0x800000ff", "--depth");
    assertThat(muller(WORDS, "32 --depth 1024 --base 0x80000004", elf).expect(2).err())
        .contains("0x80000000 is below --base 0x80000004");
    Programs.run(folder, RISCV + "objcopy --change-section-lma .data=0x80000000 fw.elf");
    assertThat(muller(WORDS, "32 --depth 1024", elf).expect(2).err()).contains("overlap");
  }

  @Test
  void anUnlinkedOrEmptyFileIsRefused() throws IOException {
    Path elf = Programs.bareMetal(folder, RISCV, RV32, 0);
    Programs.run(folder, RISCV + "gcc -c fw.c");
    assertThat(muller(WORDS, "32", folder.resolve("fw.o")).expect(2).err()).contains("not linked");
    Programs.run(folder, RISCV + "objcopy --only-keep-debug fw.elf");
    assertThat(muller(WORDS, "32", elf).expect(2).err()).contains("no section to load");
  }

  @Test
  void aFileThatIsCutAnywhereIsRefused() throws IOException {
    String elf = Files.readString(Programs.bareMetal(folder, RISCV, RV32, 0), ISO_8859_1);
    assertThat(piping(elf, WORDS, "32").expect(0).out()).isNotEmpty();
    for (int length = 4; length < elf.length(); length += 1 + (elf.length() - length) / 16) {
      Cli.Run run = piping(elf.substring(0, length), WORDS, "32").expect(2);
      assertThat(run.err()).contains("cut short or damaged");
      assertThat(run.out()).isEmpty();
    }
  }

  /** Nothing shows damage to the code itself, so these are bytes of the headers. */
  @Test
  void damagedHeadersGiveWordsOrARefusal() throws IOException {
    String elf = Files.readString(Programs.bareMetal(folder, RISCV, "", 0), ISO_8859_1);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 200; i++) {
      StringBuilder damaged = new StringBuilder(elf);
      int at = i % 2 == 0 ? 4 + random.nextInt(200) : elf.length() - 1 - random.nextInt(1200);
      damaged.setCharAt(at, (char) random.nextInt(256));
      Cli.Run run = piping(damaged.toString(), WORDS, "32 --depth 256");
      refused += run.expect(run.exitCode() == 0 ? 0 : 2).exitCode() / 2;
    }
    assertThat(refused).isPositive();
  }

  @Test
  void tenMegabytesNeedNoMoreThanTheStatedHeap() throws Exception {
    Path elf = Programs.ofRandomBytes(folder, 10 << 20);
    int depth = 10 << 18;
    Cli.finish(
            Cli.process(
                    "64m",
                    "generate --data-bits 32 --module ecc --depth",
                    depth,
                    "--init",
                    elf,
                    "-o",
                    folder)
                .start())
        .expect(0);
    assertThat(Files.size(folder.resolve("rtl/ecc.mem"))).isGreaterThan(15L * depth);
  }
}
