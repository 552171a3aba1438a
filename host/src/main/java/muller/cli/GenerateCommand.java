package muller.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.OutputFolder;
import muller.base.Scratch;
import muller.base.Text;
import muller.code.Encoding;
import muller.code.Layout;
import muller.core.Recipe;
import muller.memory.MemoryDefaults;
import muller.words.HeldOutput;
import muller.words.WordFormat;
import muller.words.WordReader;
import muller.words.WordWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Generate Verilog: a decoder, its encoder, ECC memories (OBI, Wishbone, AXI4-Lite),"
            + " AXI4-Stream wrappers and a test bench.",
    footer = {
      "  muller generate --target ice40 --stages 2 -o ecc",
      "  muller generate --data-bits 32 --guard --depth 1024 --init fw.elf --module ecc -o ecc"
    })
final class GenerateCommand extends Subcommand {
  private static final Set<String> MEMORY_OPTIONS =
      Set.of("--depth", "--init", "--base", "--pad", "--format", "--column", "--skip-rows");

  @Mixin private DesignOptions options;
  @Mixin private MemoryOptions memory;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write rtl/ and tb/ into. Required.")
  private Path folder;

  @Override
  public Integer call() {
    OutputFolder destination = new OutputFolder(folder, options.module().text());
    Layout layout = options.design().layout().withGuard(memory.placement.guard);
    MemoryDefaults defaults = defaults();
    Map<String, OutputFolder.Content> files = new TreeMap<>();
    try (Scratch scratch = Scratch.create()) {
      memory
          .read(layout, defaults.depth(), console(), words -> encode(words, layout, scratch))
          .ifPresent(
              image -> files.put("rtl/" + defaults.initFile(), () -> Files.newInputStream(image)));
      options
          .files(layout.guarded(), defaults, console())
          .all()
          .forEach((name, text) -> files.put(name, OutputFolder.Content.of(text)));
      destination.writeContents(files);
    }
    files.keySet().forEach(name -> console().print(folder.resolve(name) + "\n"));
    console().note(layout.withWidths() + ".\n" + layout.guarantee());
    if (defaults.depth() < MemoryDefaults.LEAST_DEPTH_ON_A_BUS) {
      console().note("The memories on a bus need a --depth of 9 or more, and are left out.");
    }
    return 0;
  }

  private MemoryDefaults defaults() {
    if (memory.hasImage() && !memory.placement.hasDepth()) {
      throw Failure.badInput("--init needs the memory's size. Add --depth WORDS.");
    }
    // This goes into a comment of each file.
    String chosen = Text.shellCommand(given(MEMORY_OPTIONS::contains)).replaceAll("[^ -~]", "?");
    return new MemoryDefaults(
        memory.depth(MemoryDefaults.MAX_DEPTH),
        memory.hasImage() ? options.module() + ".mem" : "",
        chosen.isEmpty() ? "" : " " + chosen);
  }

  /** Into a file, as it may be larger than the heap. */
  private static Path encode(WordReader words, Layout layout, Scratch scratch) {
    Path image = scratch.path().resolve("image");
    Encoding encoding = new Encoding(layout);
    var blank = Optional.of(new WordWriter.Filler(encoding::guardAt, true));
    try (HeldOutput out = new HeldOutput(bytes -> append(image, bytes))) {
      WordWriter writer = new WordWriter(WordFormat.MEMH, layout.n(), blank, out);
      words.forEachRemaining(
          message -> writer.put(words.address(), encoding.storedAt(words.address(), message)));
      writer.finish(words.depth(), Optional.of(Recipe.of(layout)));
    }
    return image;
  }

  private static void append(Path file, byte[] block) {
    try {
      Files.write(file, block, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }
}
