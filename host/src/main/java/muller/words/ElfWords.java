package muller.words;

import static muller.base.Text.quote;
import static net.fornwall.jelf.ElfSectionHeader.FLAG_ALLOC;
import static net.fornwall.jelf.ElfSectionHeader.SHT_NOBITS;
import static net.fornwall.jelf.ElfSectionHeader.SHT_PROGBITS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;
import org.apache.commons.io.IOUtils;

/** The words of a linked program: its sections at their load addresses, as objcopy takes them. */
final class ElfWords extends ByteImage {
  private static final int TYPE_IN_SECTION_HEADER = 4;
  private static final long MAX_BYTES = Integer.MAX_VALUE;

  private record Section(String name, long address, ByteBuffer bytes) {}

  private final InputStream stream;
  private final String name;
  private final Progress progress;

  ElfWords(
      InputStream stream,
      String name,
      int size,
      ReadOptions options,
      Addresses addresses,
      Progress progress) {
    super(size, options, addresses);
    this.pad = true;
    this.stream = stream;
    this.name = name;
    this.progress = progress;
  }

  @Override
  void readAll() throws IOException {
    List<Section> sections;
    // A copy, since the input may be a pipe, and is changed below. Mapped, it takes no heap.
    try (FileChannel copy = Spool.temporaryFile()) {
      if (IOUtils.copyLarge(stream, Channels.newOutputStream(copy), 0, MAX_BYTES) == MAX_BYTES) {
        throw addresses.refusal("this ELF file has 2 GB or more. Strip its debugging information.");
      }
      sections = sectionsOf(copy.map(FileChannel.MapMode.READ_WRITE, 0, copy.size()));
    } catch (Failure refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError e) {
      // JElf believes every offset and size, and fails in whatever way they lead it.
      throw addresses.refusal("this ELF file is cut short or damaged. Link the program again.");
    }
    if (sections.isEmpty()) {
      throw addresses.refusal(
          "this ELF file has no section to load. Give the program as it was linked.");
    }
    addresses.placeRound(sections.get(0).address);
    for (Section section : sections) {
      requireInMemory(section);
      for (int j = 0; j < section.bytes.limit(); j++) {
        put(section.address + j, section.bytes.get(j));
      }
    }
    progress.note(
        "%s: %s-endian, and word 0 of the memory is at address 0x%x."
            .formatted(name, highByteFirst ? "big" : "little", addresses.base()));
  }

  private void requireInMemory(Section section) {
    long room = addresses.capacity() - section.bytes.limit();
    if (room < 0 || Long.compareUnsigned(addresses.takenOff(section.address), room) > 0) {
      throw addresses.refusal(
          "section %s reaches 0x%x, and the memory spans 0x%x to 0x%x. Give a %s that holds it, or another %s."
              .formatted(
                  quote(section.name),
                  section.address + section.bytes.limit() - 1,
                  addresses.base(),
                  addresses.base() + addresses.capacity() - 1,
                  Setting.DEPTH,
                  Setting.BASE));
    }
  }

  private List<Section> sectionsOf(MappedByteBuffer file) {
    ElfFile elf = ElfFile.from(file);
    if (elf.e_type != ElfFile.ET_EXEC && elf.e_type != ElfFile.ET_DYN) {
      throw addresses.refusal(
          "this ELF file is not linked, so it has no addresses. Link it first.");
    }
    highByteFirst = elf.ei_data == ElfFile.DATA_MSB;
    file.order(highByteFirst ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    List<ElfSegment> segments =
        IntStream.range(0, elf.e_phnum)
            .mapToObj(elf::getProgramHeader)
            .filter(segment -> segment.p_type == ElfSegment.PT_LOAD)
            .toList();
    List<Section> loaded = new ArrayList<>();
    for (int i = 1; i < elf.e_shnum; i++) {
      int typeAt =
          Math.toIntExact(elf.e_shoff + (long) i * elf.e_shentsize) + TYPE_IN_SECTION_HEADER;
      if (i == elf.e_shstrndx || file.getInt(typeAt) == SHT_NOBITS) {
        continue;
      }
      // JElf would parse symbols, which can fill the heap, and notes, on some of which it fails.
      file.putInt(typeAt, SHT_PROGBITS);
      ElfSectionHeader header = elf.getSection(i).header;
      if ((header.sh_flags & FLAG_ALLOC) != 0 && header.sh_size != 0) {
        long address = loadAddress(header, segments);
        loaded.add(
            new Section(
                String.valueOf(header.getName()),
                elf.is32Bits() ? Integer.toUnsignedLong((int) address) : address,
                file.slice(Math.toIntExact(header.sh_offset), Math.toIntExact(header.sh_size))));
      }
    }
    loaded.sort(Comparator.comparing(Section::address, Long::compareUnsigned));
    return loaded;
  }

  /** Some linkers leave all physical addresses at 0, and then mean the virtual ones. */
  private static long loadAddress(ElfSectionHeader section, List<ElfSegment> segments) {
    if (segments.size() > 1 && segments.stream().allMatch(segment -> segment.p_paddr == 0)) {
      return section.sh_addr;
    }
    for (ElfSegment segment : segments) {
      long offset = section.sh_offset - segment.p_offset;
      if (offset >= 0 && offset + section.sh_size <= segment.p_filesz) {
        return segment.p_paddr + offset;
      }
    }
    return section.sh_addr;
  }

  @Override
  Failure overlap(String problem) {
    return addresses.refusal(problem + "Sections overlap. Give each a load address of its own.");
  }
}
