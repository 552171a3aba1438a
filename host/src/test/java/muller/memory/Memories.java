package muller.memory;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The generated memories, as tests need them: named dut, and with an image. */
final class Memories {
  private Memories() {}

  /** The image init.mem has one word, a 3 at address 2. */
  static void generate(Path folder, String code, String design) throws IOException {
    generate(folder, code, design, "");
  }

  static void generate(Path folder, String code, String design, String image) throws IOException {
    muller("generate --module dut", code, design, "-o", folder).expect(0);
    Files.writeString(
        folder.resolve("init.mem"),
        piping("@2 3", "encode --format memh --only codeword --output-format memh", code, image)
            .expect(0)
            .out());
  }
}
