package muller.firmware;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Resources;
import muller.circuit.PortList;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Recipe;
import muller.core.Style;
import muller.core.Target;
import muller.memory.MemoryModules;
import muller.verilog.UsersDecoder;

/** The decoder under test: Muller's own for a design, or the user's with that design's ports. */
public record Subject(Design design, Optional<UsersDecoder> users) {
  public static final ModuleName CORE = new ModuleName("core");

  public static Subject of(Design design) {
    return new Subject(design, Optional.empty());
  }

  public static Subject of(Design ports, UsersDecoder decoder) {
    requireFree(decoder, Firmware.MODULES);
    requireFree(decoder, List.of(CORE.text(), CORE.encoder(), "pll", ExportedFirmware.TOP));
    return new Subject(ports.withStages(decoder.stages()), Optional.of(decoder));
  }

  /** Otherwise Muller lays down each LUT itself. */
  public boolean isMappedBySynthesis() {
    return users.isPresent() || design.style() == Style.PAPER;
  }

  public Subject withGuard(boolean wanted) {
    return new Subject(design.withGuard(wanted), users);
  }

  /** The module core_ram, and those that it uses beside the core. */
  Map<String, String> memorySources(Target target) {
    users.ifPresent(
        decoder -> {
          requireFree(decoder, Firmware.MEMORY_MODULES);
          requireFree(decoder, MemoryModules.ramModuleNames(CORE.text()));
        });
    return new CoreFiles(design, target, CORE).memory();
  }

  private static void requireFree(UsersDecoder decoder, List<String> modules) {
    for (String name : modules) {
      Optional<String> place = decoder.placeOf(name);
      if (place.isPresent()) {
        throw Failure.badInput(
            "%s: the firmware has a module named %s too. Rename yours."
                .formatted(place.get(), name));
      }
    }
  }

  /** As build.json and reports store it. */
  public String recipe() {
    return Recipe.of(design, users.isPresent());
  }

  /** The modules core and core_encoder, and those that they use. */
  public Map<String, String> sources(Target target) {
    CoreFiles files = new CoreFiles(design, target, CORE);
    if (users.isEmpty()) {
      return files.codec();
    }
    Map<String, String> sources = files.encoder();
    sources.put("rtl/core.v", wrapper(users.get()));
    sources.put(
        "rtl/users_decoder.v",
        Resources.filled(
            "fpga/templates/users_decoder.v.in",
            Map.of("VERILOG", withInitialBlocks(users.get().verilog()))));
    return sources;
  }

  /** Verilator objects to a value in the declaration of a register. */
  private static String withInitialBlocks(String yosysOutput) {
    return yosysOutput.replaceAll(
        "(?m)^(  reg (?:\\[\\S+] )?)(\\S+ ?) (= \\S+;)$", "$1$2;\n  initial $2 $3");
  }

  private static String wrapper(UsersDecoder decoder) {
    PortList ports = new PortList();
    decoder
        .ports()
        .forEach(
            (port, width) -> {
              if (port.endsWith("_i")) {
                ports.input(port, width);
              } else {
                ports.output(port, width);
              }
            });
    return Resources.filled(
        "fpga/templates/users_core.v.in",
        Map.of(
            "NAME", decoder.module(),
            "PORTS", ports.declarations(),
            "CONNECTIONS", ports.connections()));
  }
}
