package muller.memory;

import static muller.memory.UpsetNetlist.ALL;
import static muller.memory.UpsetNetlist.COPIES;

/** The trial of NAME_ram. Its timing is fixed, so all copies get the same inputs. */
final class RamUpsetTrial extends UpsetTrial {

  RamUpsetTrial(UpsetNetlist netlist, int stages) {
    super(netlist, stages);
  }

  @Override
  void run(int clock, boolean traffic) {
    int[] words = firstWords();
    for (int address = 0; address < DEPTH; address++) {
      write(address, words[address], ERRORS[address]);
      tick();
    }
    tick();
    netlist.set("scrub_i", ALL, 1);
    int end = clock + 1 + random.nextInt(3 * stages + 6);
    for (int now = 0; now < end; now++) {
      if (traffic && random.nextInt(3) == 0) {
        read(random.nextInt(DEPTH));
      }
      if (traffic && random.nextInt(4) == 0) {
        writeAnywhere();
      }
      if (now == clock) {
        upset();
      }
      tick();
    }
    // Only a scrubber that still runs corrects this one.
    writeAnywhere();
    tick(2 * passClocks());
    netlist.set("scrub_i", ALL, 0);
    for (int address = 0; address < DEPTH; address++) {
      read(address);
      tick(1 + stages);
      netlist.settle();
      judge(address);
    }
  }

  private void judge(int address) {
    for (int copy = 0; copy < COPIES; copy++) {
      long found =
          netlist.get("uncorrectable_o", copy) == 1 ? FLAGGED : netlist.get("read_data_o", copy);
      failIf(
          netlist.get("read_valid_o", copy) == 0 || found != expected[copy][address], copy, WRONG);
      failIf(netlist.get("corrected_o", copy) == 1, copy, UNCORRECTED);
    }
  }

  private void writeAnywhere() {
    int address = random.nextInt(DEPTH);
    int data = random.nextInt(1 << Short.SIZE);
    write(address, data, 1 << random.nextInt(Short.SIZE));
    for (int[] words : expected) {
      words[address] = data;
    }
  }

  private void write(int address, int data, int errors) {
    netlist.set("write_i", ALL, 1);
    netlist.set("write_address_i", ALL, address);
    netlist.set("write_data_i", ALL, data);
    netlist.set("inject_i", ALL, errors);
  }

  private void read(int address) {
    netlist.set("read_i", ALL, 1);
    netlist.set("read_address_i", ALL, address);
  }

  private void tick(int clocks) {
    for (int i = 0; i < clocks; i++) {
      tick();
    }
  }

  private void tick() {
    netlist.tick();
    netlist.set("write_i", ALL, 0);
    netlist.set("read_i", ALL, 0);
  }
}
