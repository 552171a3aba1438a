// The model of a memory on a bus, which takes accesses in their order. The registers' numbers are
// written out, since software relies on them. ARRAY names the stored words, and CORE the
// NAME_bus_controller.
localparam Depth = 19, A = 5, First = 1 << A, Bad = 4;

// Only for its function guard.
dut_ram_array u_spare ();
localparam Status = 0, IrqEnable = 1, CorrectedAddress = 2, UncorrectableAddress = 3;
localparam CorrectedCount = 4, UncorrectableCount = 5, ScrubPasses = 6, ScrubPace = 7;
localparam ScrubEnable = 8, Inject = 9, Registers = 10, Starved = 2;
localparam [K/8-1:0] Whole = -1;

reg [K-1:0] words[0:Depth-1];
integer errors[0:Depth-1];  // While it runs, the scrubber may have removed fewer than Bad.
reg [15:0] registers[0:Registers-1];
integer injected;
reg scrubbing, met_bad_word;
integer seed = 1;

function integer below(input integer limit);
  below = {$random(seed)} % limit;
endfunction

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

function [K-1:0] merged(input [K-1:0] old, input [K/8-1:0] mask, input [K-1:0] data);
  integer i;
  for (i = 0; i < K; i = i + 1) merged[i] = mask[i/8] ? data[i] : old[i];
endfunction

reg [K-1:0] message = 0;
wire [N-1:0] codeword;
dut_encoder u_encoder (.message_i(message), .codeword_o(codeword));

task upset(input integer address, input integer count);
  begin
    message = words[address];
    #1 `ARRAY[address] = codeword ^ u_spare.guard(address) ^ flips(count, N);
    errors[address] = count;
  end
endtask

task forget_registers;
  integer number;
  begin
    for (number = 0; number < Registers; number = number + 1) registers[number] = number == ScrubEnable;
    {injected, scrubbing, met_bad_word} = {32'd0, 2'b10};
  end
endtask

task power_up;
  integer address;
  begin
    for (address = 0; address < Depth; address = address + 1) {words[address], errors[address]} = 0;
    words[2] = 3;  // The image's only word.
    forget_registers;
  end
endtask

task found(input integer address);
  reg kind;
  if (errors[address] != 0) begin
    kind = errors[address] == Bad;
    if (!registers[Status][kind]) registers[CorrectedAddress+kind] = address;
    registers[Status][kind] = 1;
    registers[CorrectedCount+kind] = registers[CorrectedCount+kind] + 1;
    met_bad_word = met_bad_word || kind;
  end
endtask

task model_setting(input integer number, input [K/8-1:0] mask, input [K-1:0] data);
  reg [15:0] value;
  begin
    value = merged(registers[number], mask, data);
    case (number)
      Status: if (mask[0]) begin
        registers[Status] = registers[Status] & ~value;
        met_bad_word = met_bad_word && !value[1];
      end
      IrqEnable: registers[number] = value & 7;
      CorrectedCount, UncorrectableCount: if (mask[1:0] != 0) registers[number] = 0;
      ScrubPace: registers[number] = value;
      ScrubEnable: registers[number] = value & 1;
      Inject: for (injected = 0; value != 0; value = value >> 1) injected = injected + value[0];
      default: ;
    endcase
  end
endtask

// Gives the response that is due. Its value is x where the model cannot know it.
task model(input write, input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data,
           output error, output [K-1:0] value);
  reg reads;
  begin
    value = {K{1'bx}};
    reads = !write || (mask != 0 && mask != Whole);
    if (address < Depth) begin
      error = reads && errors[address] == Bad;
      if (reads) found(address);
      if (!write && !error) value = words[address];
      if (write && mask != 0 && !error) begin
        words[address] = merged(words[address], mask, data);
        {errors[address], injected} = {injected, 32'd0};
      end
    end else begin
      error = address < First || address >= First + Registers;
      if (write && !error) model_setting(address - First, mask, data);
      if (!write && !error && !scrubbing && address != First + ScrubPasses) value = registers[address-First];
    end
  end
endtask

task check_response(input error, input [K-1:0] value, input due_error, input [K-1:0] due_value);
  begin
    check(error == due_error, "a wrong bus error");
    check(due_value === {K{1'bx}} || value == due_value, "wrong data");
  end
endtask

task check_interrupts;
  begin
    check(scrubbing || irq == |(registers[Status] & registers[IrqEnable]), "a wrong irq_o");
    check(fatal == met_bad_word, "a wrong fatal_o");
  end
endtask

// The test bench has the tasks access and idle. The first makes an access, and holds it to the model.
task automatic write(input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data);
  access(1, address, mask, data);
endtask

task automatic read(input [A:0] address);
  access(0, address, $random(seed), $random(seed));
endtask

task set(input integer number, input [K-1:0] data);
  write(First + number, Whole, data);
endtask

task inject(input integer count);
  set(Inject, flips(count, 16));
endtask

task stop_scrubbing;
  integer number;
  begin
    set(ScrubEnable, 0);
    idle(3 * Stages + 8);
    for (number = Status; number <= UncorrectableCount; number = number + 1) set(number, 7);
    scrubbing = 0;
  end
endtask

task start_scrubbing;
  begin
    set(ScrubPace, 0);
    set(ScrubEnable, 1);
    scrubbing = 1;
  end
endtask

// On few addresses, and often on the scrubber's, so that accesses keep colliding.
task random_access;
  reg [K-1:0] data;
  reg [K/8-1:0] mask;
  integer address, number;
  begin
    data = {$random(seed), $random(seed)};
    mask = below(3) == 0 ? Whole : below(8) == 0 ? 0 : $random(seed);
    address = scrubbing && below(2) ? `CORE.u_datapath.scrub_address : below(8) ? below(4) : below(First);
    number = below(4) ? below(Registers) : below(First);
    case (below(12))
      0, 1, 2: read(address);
      3, 4, 5: write(address, mask, data);
      6: inject(below(Bad + 1));
      7, 8: if (address < Depth && errors[address] != Bad) upset(address, 1 + below(scrubbing ? Bad - 1 : Bad));
      9: if (scrubbing) idle(below(12));
         else if (number != ScrubEnable && number != Inject) write(First + number, mask, data);
      10: read(First + number);
      11: disturb(address % Depth, mask, data);
    endcase
  end
endtask
