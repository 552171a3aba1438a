package muller.board;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.base.Failure;
import muller.base.Json;
import org.apache.commons.codec.digest.DigestUtils;

/** An iCE40 bitstream that is whole, and made for a given board's device. */
public final class Bitstream {
  private static final int MAX_BYTES = 1 << 20;
  private static final int PREAMBLE = 0x7eaa997e;

  // Opcodes, and then the arguments of ACT.
  private static final int ACT = 0;
  private static final int CHECK_CRC = 2;
  private static final int SET_WIDTH = 6;
  private static final int SET_HEIGHT = 7;
  private static final int WRITE_LOGIC = 1;
  private static final int WRITE_RAM = 3;
  private static final int RESET_CRC = 5;
  private static final int WAKE_UP = 6;

  private final byte[] bytes;
  private final Optional<BuildInfo> info;

  private Bitstream(byte[] bytes, Optional<BuildInfo> info) {
    this.bytes = bytes;
    this.info = info;
  }

  public static Bitstream read(Path file, Board board) {
    byte[] bytes;
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(MAX_BYTES);
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
    int width = bankWidth(file, bytes);
    if (width != board.device().bankWidth()) {
      throw unusable(
          file,
          "is for %s, and the %s has the %s"
              .formatted(
                  Device.withBankWidth(width)
                      .map(device -> "the " + device)
                      .orElse("another device"),
                  board.title(),
                  board.device()));
    }
    Optional<BuildInfo> info = infoBeside(file, bytes);
    info.filter(built -> !built.pins().equals(BuildInfo.pinsOf(board)))
        .ifPresent(
            built -> {
              throw unusable(
                  file,
                  "was built for "
                      + built.board()
                      + ", whose pins differ from the "
                      + board.title()
                      + "'s");
            });
    return new Bitstream(bytes, info);
  }

  /** Walks the commands as the FPGA would, up to the one that starts the design. */
  private static int bankWidth(Path file, byte[] bytes) {
    ByteBuffer stream = ByteBuffer.wrap(bytes);
    if (!skipPreamble(stream)) {
      throw unusable(file, "is not an iCE40 bitstream");
    }
    int firstWidth = 0;
    int width = 0;
    int height = 0;
    int crcStart = 0;
    try {
      while (true) {
        int command = stream.get() & 0xff;
        int argument = 0;
        for (int i = 0; i < (command & 0xf); i++) {
          argument = argument << Byte.SIZE | (stream.get() & 0xff);
        }
        int opcode = command >> 4;
        if (opcode == SET_WIDTH) {
          width = argument + 1;
          firstWidth = firstWidth == 0 ? width : firstWidth;
        } else if (opcode == SET_HEIGHT) {
          height = argument;
        } else if (opcode == CHECK_CRC && crc(bytes, crcStart, stream.position()) != 0) {
          throw unusable(file, "is damaged: its CRC is wrong");
        } else if (opcode == ACT && (argument == WRITE_LOGIC || argument == WRITE_RAM)) {
          stream.position(stream.position() + Math.max(0, width * height / Byte.SIZE) + 2);
        } else if (opcode == ACT && argument == RESET_CRC) {
          crcStart = stream.position();
        } else if (opcode == ACT && argument == WAKE_UP) {
          return firstWidth;
        }
      }
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw unusable(file, "is truncated or damaged");
    }
  }

  private static boolean skipPreamble(ByteBuffer stream) {
    int last = 0;
    while (stream.hasRemaining() && last != PREAMBLE) {
      last = last << Byte.SIZE | (stream.get() & 0xff);
    }
    return last == PREAMBLE;
  }

  /** CRC-16-CCITT, high bit first. */
  private static int crc(byte[] bytes, int from, int to) {
    int crc = 0xffff;
    for (int i = from; i < to; i++) {
      crc ^= (bytes[i] & 0xff) << Byte.SIZE;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x11021);
      }
    }
    return crc;
  }

  private static Failure unusable(Path file, String problem) {
    return Failure.badInput(file + " " + problem + ". Make one for this board with muller build.");
  }

  private static Optional<BuildInfo> infoBeside(Path file, byte[] bytes) {
    try {
      return BuildInfo.parse(Json.read(file.resolveSibling(BuildInfo.FILE)))
          .filter(info -> info.bitstreamSha256().equals(DigestUtils.sha256Hex(bytes)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** The facts of its build, if the build.json beside it describes these very bytes. */
  public Optional<BuildInfo> info() {
    return info;
  }
}
