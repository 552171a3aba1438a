package muller.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import muller.core.Icarus;
import muller.toolchain.Runner;
import muller.words.Images;
import muller.words.WordFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Icarus and objcopy judge what is read and written. */
class ImageToolsTest {
  @TempDir Path folder;

  /** The known words, as {@link Images#summary} shows them. */
  private String loadedByIcarus(String image, String format, int width) throws IOException {
    Files.writeString(folder.resolve("image"), image);
    Files.writeString(
        folder.resolve("load.v"),
        """
        module load;
          reg [%d:0] memory[0:63];
          integer i;
          initial begin
            $read%s("image", memory);
            for (i = 0; i < 64; i = i + 1)
              if (^memory[i] !== 1'bx) $display("%%0h=%%h", i, memory[i]);
          end
        endmodule
        """
            .formatted(width - 1, format));
    return Icarus.simulate(folder, List.of("load.v"))
        .require("vvp")
        .lines()
        .collect(Collectors.joining(" "));
  }

  private void objcopy(String arguments) {
    Runner.run(List.of(("objcopy " + arguments).split(" ")), folder, "log", Duration.ofMinutes(1))
        .require("objcopy");
  }

  @Test
  void weReadWhatIcarusReads() throws IOException {
    String hex = "7 face/* 1\n@9 */FE_ED // 2\n@2A 0b10\f3 @1 c\n";
    assertThat(Images.summary(Images.read(hex, 16, WordFormat.MEMH)))
        .isEqualTo(loadedByIcarus(hex, "memh", 16));
    String binary = "@10 101 1111_0000_111\n@3 1\n";
    assertThat(Images.summary(Images.read(binary, 11, WordFormat.MEMB)))
        .isEqualTo(loadedByIcarus(binary, "memb", 11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"memh", "memb"})
  void icarusLoadsEachCodewordAtItsAddress(String format) throws IOException {
    String image =
        piping("@20 3807 0 @1 3807\n", "encode --only codeword --output-format", format)
            .expect(0)
            .out();
    assertThat(loadedByIcarus(image, format, 32)).isEqualTo("1=59c0a63f 20=59c0a63f 21=00000000");
  }

  /** Writes fw.elf, and gives its memory. The first two sections meet inside a word. */
  private byte[] linkThreeSections(long start) throws IOException {
    byte[] memory = new byte[80];
    Random random = new Random(start);
    String sections = "";
    for (int[] span : new int[][] {{0, 21}, {21, 5}, {71, 9}}) {
      byte[] bytes = new byte[span[1]];
      random.nextBytes(bytes);
      System.arraycopy(bytes, 0, memory, span[0], bytes.length);
      Files.write(folder.resolve("s" + span[0]), bytes);
      sections +=
          " --add-section .s%d=s%<d --set-section-flags .s%<d=alloc,load --change-section-address .s%<d=%d"
              .formatted(span[0], start + span[0]);
    }
    objcopy("-I binary -O elf32-little -R .data" + sections + " s0 fw.elf");
    return memory;
  }

  @ParameterizedTest
  @CsvSource({
    "verilog, 16, 0",
    "verilog, 32, 0x80000000",
    "verilog, 64, 0x08000000",
    "ihex, 32, 0x08000000"
  })
  void sectionsThatShareAndSplitWordsGiveTheSameMemory(String format, int bits, String base)
      throws IOException {
    Path binary = Files.write(folder.resolve("fw.bin"), linkThreeSections(Long.decode(base)));
    objcopy("-I elf32-little -O " + format + " fw.elf fw.hex");
    Path image = folder.resolve("fw.hex");
    String encode = "encode --output-format raw --fill-gaps --data-bits " + bits;
    assertThat(muller(encode, "--base", base, image).expect(2).err()).contains("--pad");
    assertThat(muller(encode, "--pad --base", base, image).expect(0).out())
        .isEqualTo(muller(encode, "--format raw", binary).expect(0).out());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void bytesGiveTheWordsThatIcarusLoadsFromObjcopysOwnWords(int size) throws IOException {
    byte[] rom = new byte[40];
    new Random(size).nextBytes(rom);
    Files.write(folder.resolve("rom.bin"), rom);
    objcopy("-I binary -O verilog --change-addresses 0x80000000 rom.bin bytes.hex");
    // From a binary file, objcopy puts a word's first byte on top.
    objcopy(
        "-I binary -O verilog --verilog-data-width %d --reverse-bytes %<d rom.bin words.hex"
            .formatted(size));
    int bits = Byte.SIZE * size;
    String loaded = loadedByIcarus(Files.readString(folder.resolve("words.hex")), "memh", bits);
    assertThat(loaded.split(" ")).hasSize(rom.length / size);

    String encode = "encode --only message --output-format memh --data-bits " + bits;
    String ours = muller(encode, "--base 0x80000000", folder.resolve("bytes.hex")).expect(0).out();
    assertThat(loadedByIcarus("@0\n" + ours, "memh", bits)).isEqualTo(loaded);
    assertThat(muller(encode, folder.resolve("words.hex")).expect(2).err())
        .contains("either byte order", "ELF", "--format memh");
    assertThat(muller(encode, "--format memh", folder.resolve("words.hex")).expect(0).out())
        .isEqualTo(ours);
  }

  /** Runs the command that the refusal of a file gives, and reads what it makes. */
  private String converted(Path file, String result, String options) {
    String refusal = muller("encode", file).expect(2).err();
    String command = refusal.split("Convert it with |, and read that")[1];
    Runner.run(List.of("sh", "-c", command), folder, "log", Duration.ofMinutes(1)).require("sh");
    return muller("encode --only message --output-format memh", options, folder.resolve(result))
        .expect(0)
        .out();
  }

  @Test
  void theConversionsThatRefusalsGiveWork() throws IOException {
    Files.writeString(folder.resolve("rom.bin"), "abcd");
    objcopy("-I binary -O srec --change-addresses 16 rom.bin rom.srec");
    assertThat(converted(folder.resolve("rom.srec"), "image.hex", ""))
        .isEqualTo("@8\n6261\n6463\n");
    Path lattice =
        Files.writeString(
            folder.resolve("my rom.mem"),
            "#Format=AddrHex\r\n#Width=16\r\n#Data\r\n0:a001 b002\r\n1A : c003\r\n");
    assertThat(converted(lattice, "image.memh", "--format memh"))
        .isEqualTo("a001\nb002\n@1a\nc003\n");
  }

  /** The image crosses banks; objcopy uses segment records below 1 MB, and linear ones above. */
  @ParameterizedTest
  @ValueSource(longs = {0, 0xfff6, 0x0800_0002})
  void intelHexAgreesWithObjcopyBothWays(long start) throws IOException {
    byte[] rom = new byte[70_000];
    new Random(start).nextBytes(rom);
    Path binary = Files.write(folder.resolve("rom.bin"), rom);
    objcopy("-I binary -O ihex --change-addresses " + start + " rom.bin rom.hex");
    String image =
        muller("encode --base 0 --output-format ihex", folder.resolve("rom.hex")).expect(0).out();
    Files.writeString(folder.resolve("ours.hex"), image);

    objcopy("-I ihex -O binary ours.hex ours.bin");
    String codewords = muller("encode --format raw --output-format raw", binary).expect(0).out();
    assertThat(folder.resolve("ours.bin")).hasBinaryContent(codewords.getBytes(ISO_8859_1));
    objcopy("-I ihex -O verilog ours.hex ours.mem");
    assertThat(Files.readString(folder.resolve("ours.mem")))
        .startsWith("@%08X".formatted(2 * start));
  }
}
