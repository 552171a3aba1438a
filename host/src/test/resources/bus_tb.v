// Holds either shell of the bus memory to a scoreboard, under seeded random masks, stalls, resets,
// injected errors and upsets. The registers' numbers are written out, since software relies on them.
module bus_tb;
  parameter N = 54, K = 32, Lanes = 1, Stages = 0, Accesses = 250;
  localparam Depth = 19, A = 5, First = 1 << A, Bad = 4;
  localparam Status = 0, IrqEnable = 1, CorrectedAddress = 2, UncorrectableAddress = 3;
  localparam CorrectedCount = 4, UncorrectableCount = 5, ScrubPasses = 6, ScrubPace = 7;
  localparam ScrubEnable = 8, Inject = 9, Registers = 10, Starved = 2;
  localparam [K/8-1:0] Whole = -1;

`include "check.vh"

  reg rst = 0;
  reg cut = 0;      // A reset has ended the access.
  reg hurried = 0;  // The master leaves no clock unused.
  wire irq;
  integer seed = 1;

  function integer below(input integer limit);
    below = {$random(seed)} % limit;
  endfunction

`ifdef AXI
`include "axi_master.vh"
`else
`include "wishbone_master.vh"
`endif

  reg [K-1:0] words[0:Depth-1];
  integer errors[0:Depth-1];  // While it runs, the scrubber may have removed fewer than Bad.
  reg [15:0] registers[0:Registers-1];
  integer injected;
  reg scrubbing;

  reg [K-1:0] message = 0;
  wire [N-1:0] codeword;
  dut_encoder u_encoder (.message_i(message), .codeword_o(codeword));

  // So many errors in one lane, among the lowest bits.
  function [N-1:0] flips(input integer count, input integer bits);
    integer lane, at;
    begin
      flips = 0;
      lane = below(Lanes);
      repeat (count) begin
        at = lane + Lanes * below(bits / Lanes);
        while (flips[at]) at = (at + Lanes) % bits;
        flips[at] = 1;
      end
    end
  endfunction

  task upset(input integer address, input integer count);
    begin
      message = words[address];
      #1 u_dut.u_bus.u_array.memory_q[address] = codeword ^ flips(count, N);
      errors[address] = count;
    end
  endtask

  task found(input integer address);
    reg kind;
    if (errors[address] != 0) begin
      kind = errors[address] == Bad;
      if (!registers[Status][kind]) registers[CorrectedAddress+kind] = address;
      registers[Status][kind] = 1;
      registers[CorrectedCount+kind] = registers[CorrectedCount+kind] + 1;
    end
  endtask

  function [K-1:0] merged(input [K-1:0] old, input [K/8-1:0] mask, input [K-1:0] data);
    integer i;
    for (i = 0; i < K; i = i + 1) merged[i] = mask[i/8] ? data[i] : old[i];
  endfunction

  task write(input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data);
    reg error, partial;
    begin
      bus_write(address, mask, data, error);
      partial = mask != 0 && mask != Whole;
      check(error == (address >= Depth || (partial && errors[address] == Bad)), "a write's error");
      if (partial && address < Depth) found(address);
      if (mask != 0 && !error) begin
        words[address] = merged(words[address], mask, data);
        {errors[address], injected} = {injected, 32'd0};
      end
    end
  endtask

  task read(input [A:0] address);
    reg error;
    reg [K-1:0] data;
    begin
      bus_read(address, error, data);
      check(error == (address >= Depth || errors[address] == Bad), "a read's error");
      if (!error) check(data == words[address], "wrong data");
      if (address < Depth) found(address);
    end
  endtask

  task set(input integer number, input [K/8-1:0] mask, input [K-1:0] data);
    reg error;
    reg [15:0] value;
    begin
      bus_write(First + number, mask, data, error);
      check(error == (number >= Registers), "a register's error");
      value = merged(registers[number], mask, data);
      case (number)
        Status: if (mask[0]) registers[Status] = registers[Status] & ~value;
        IrqEnable: registers[number] = value & 7;
        CorrectedCount, UncorrectableCount: if (mask[1:0] != 0) registers[number] = 0;
        ScrubPace: registers[number] = value;
        ScrubEnable: registers[number] = value & 1;
        default: ;
      endcase
    end
  endtask

  reg [K-1:0] got;
  task get(input integer number);
    reg error;
    begin
      bus_read(First + number, error, got);
      check(error == (number >= Registers), "a register's error");
    end
  endtask

  task inject(input integer count);
    begin
      set(Inject, Whole, flips(count, 16));
      injected = count;
    end
  endtask

  task forget_registers;
    integer number;
    begin
      for (number = 0; number < Registers; number = number + 1) registers[number] = number == ScrubEnable;
      {injected, scrubbing} = {32'd0, 1'b1};
    end
  endtask

  // The word is then the old one or the new one, and the registers are as at first.
  task reset_during_a_write(input integer address, input [K/8-1:0] mask, input [K-1:0] data);
    reg error;
    begin
      inject(0);
      write(address, Whole, ~data);
      inject(1);
      fork
        bus_write(address, mask, data, error);
        begin
          tick(below(Stages + 6));
          rst = 1;
          @(posedge clk) cut = 1;
        end
      join
      #1 {rst, cut} = 0;
      forget_registers;
      errors[address] = 1;
      bus_read(address, error, got);
      check(!error && (got == ~data || got == merged(~data, mask, data)), "a write torn by a reset");
      words[address] = got;
      get(IrqEnable);
      check(got == 0 && !irq, "a reset keeps a register");
    end
  endtask

  task random_access;
    reg [K-1:0] data;
    reg [K/8-1:0] mask;
    integer address, number;
    begin
      data = {$random(seed), $random(seed)};
      mask = below(3) == 0 ? Whole : below(8) == 0 ? 0 : $random(seed);
      address = scrubbing && below(2) ? u_dut.u_bus.u_controller.u_datapath.scrub_address : below(8) ? below(4) : below(First);
      number = below(4) ? below(Registers) : below(First);
      case (below(12))
        0, 1, 2: read(address);
        3, 4, 5: write(address, mask, data);
        6: inject(below(Bad + 1));
        7, 8: if (address < Depth && errors[address] != Bad) upset(address, 1 + below(scrubbing ? Bad - 1 : Bad));
        9: if (scrubbing) tick(below(12));
           else if (number != ScrubEnable && number != Inject) set(number, mask, data);
        10: if (!scrubbing) get(number);
`ifdef AXI
            else fork
              write(address, mask, data);
              read((address + 1) % Depth);
            join
`endif
        11: if (scrubbing && below(3) == 0) reset_during_a_write(address % Depth, mask, data);
      endcase
    end
  endtask

  task stop_scrubbing;
    integer number;
    begin
      set(ScrubEnable, Whole, 0);
      tick(3 * Stages + 8);
      for (number = Status; number <= UncorrectableCount; number = number + 1) set(number, Whole, 7);
      scrubbing = 0;
    end
  endtask

  integer i, next, mended, passes;
  reg [N-1:0] kept;
  initial begin
    for (i = 0; i < Depth; i = i + 1) {words[i], errors[i]} = 0;
    words[2] = 3;  // The image's only word.
    forget_registers;
    tick(1);
    read(2);
    read(Depth - 1);

    bus_write(0, Whole, {K{1'bx}}, got[0]);
    read(0);

    // With the scrubber off, every register is known.
    stop_scrubbing;
    for (i = 1; i <= Bad; i = i + 1) begin
      upset(i, i);
      write(i, 0, -1);
      write(i, 2, -1);
      read(i);
    end
    repeat (Accesses) begin
      random_access;
      i = below(Registers);
      get(i);
      if (i != ScrubPasses) check(got == registers[i], "a wrong register");
      check(irq == |(registers[Status] & registers[IrqEnable]), "a wrong irq_o");
    end
    set(ScrubPace, Whole, 0);
    set(ScrubEnable, Whole, 1);
    scrubbing = 1;
    repeat (Accesses) random_access;

    // A write at each clock of a word's mending.
    hurried = 1;
    inject(0);
    for (i = 0; i < 2 * Stages + 8; i = i + 1) begin
      next = (u_dut.u_bus.u_controller.u_datapath.scrub_address + 1) % Depth;
      upset(next, 1);
      while (u_dut.u_bus.u_controller.u_datapath.scrub_address != next) tick(1);
      tick(i);
      write(next, Whole, i);
      tick(2 * Stages + 8);
      read(next);
    end

    // Back-to-back reads and whole writes leave the scrubber its clocks.
    stop_scrubbing;
    for (i = 0; i < Depth; i = i + 1) write(i, Whole, $random(seed));
    for (i = 2; i < Depth; i = i + 1) upset(i, i == 7 ? Bad : i % 4 ? 0 : 3);
    kept = u_dut.u_bus.u_array.memory_q[7];
    set(ScrubEnable, Whole, 1);
    repeat (2 * Depth) read(0);
    repeat (Depth * (Stages + 2)) write(1, Whole, 5);
    get(CorrectedCount);
    check(got == 4, "each upset is mended once");
    get(Status);
    check(got == 3 && irq, "the scrubber's events");
    get(UncorrectableAddress);
    check(got == 7 && u_dut.u_bus.u_array.memory_q[7] === kept, "an uncorrectable word is left alone");

    // Partial writes can take them all. Then either the word is mended, or STATUS says why not.
    stop_scrubbing;
    for (i = 1; i < Depth; i = i + 1) upset(i, 1);
    set(ScrubEnable, Whole, 1);
    repeat (280 / (Stages + 3)) write(0, 1, 0);
    get(CorrectedCount);
    mended = got;
    get(Status);
    check(got[Starved] == (mended <= 1), "the scrubber starves unseen");

    // The time in a long reset is no starvation.
    tick(Depth * (3 * Stages + 7));
    for (i = 248; i < 257; i = i + 1) begin
      rst = 1;
      tick(i);
      rst = 0;
      tick(2 * Stages + 8);
      get(Status);
      check(!got[Starved], "starved by a reset");
    end

    // A word takes its read and its pause.
    set(ScrubPace, Whole, 9);
    get(ScrubPasses);
    passes = got;
    while (got == passes) get(ScrubPasses);
    tick(Depth * (Stages + 2 + 9) - 3 * Stages - 20);
    get(ScrubPasses);
    check(got == passes + 1, "a pass is too quick");
    tick(3 * Stages + 20);
    get(ScrubPasses);
    check(got == passes + 2, "a pass is too slow");

    stop_scrubbing;
    tick(1);
    u_dut.u_bus.u_controller.u_registers.u_events[0].count_q = 65534;
    u_dut.u_bus.u_controller.u_registers.u_events[1].count_q = 65534;
    for (i = 0; i < 2; i = i + 1) begin
      upset(0, i ? Bad : 1);
      repeat (3) read(0);
      get(CorrectedCount + i);
      check(got == 65535, "a count wraps");
    end
    pass;
  end
endmodule
