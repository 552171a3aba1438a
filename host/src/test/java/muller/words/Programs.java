package muller.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import muller.toolchain.Runner;

/** Real ELF files, each called fw.elf, from the compilers and linkers that users have. */
public final class Programs {
  public static final String RISCV = "riscv64-unknown-elf-";
  public static final String RV32 = "-march=rv32i -mabi=ilp32";

  private static final Path SOURCES = Path.of("src/test/resources/firmware").toAbsolutePath();

  private Programs() {}

  /** The command is split at its spaces. */
  public static void run(Path folder, String command) {
    List<String> words = List.of(command.strip().split(" +"));
    Runner.run(words, folder, "tool.log", Duration.ofMinutes(1)).require(words.get(0));
  }

  /** Its data runs from another address than it is loaded at, and its last word is partial. */
  public static Path bareMetal(Path folder, String tools, String options, long start)
      throws IOException {
    for (String file : List.of("fw.c", "fw.ld")) {
      Files.write(folder.resolve(file), Files.readAllBytes(SOURCES.resolve(file)));
    }
    run(
        folder,
        "%sgcc %s -g -Os -nostdlib -ffreestanding -T fw.ld -Wl,--defsym=ROM=0x%x -o fw.elf fw.c"
            .formatted(tools, options, start));
    return folder.resolve("fw.elf");
  }

  public static Path ofRandomBytes(Path folder, int count) throws IOException {
    byte[] bytes = new byte[count];
    new Random(count).nextBytes(bytes);
    Files.write(folder.resolve("fw.bin"), bytes);
    run(folder, "ld -b binary -Tdata=0x80000000 -e 0 -o fw.elf fw.bin");
    return folder.resolve("fw.elf");
  }
}
