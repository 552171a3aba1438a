// Holds dut_ram to a model under seeded random reads, writes, upsets and collisions. The model keeps
// each word's data and what must be true of its errors, whenever the scrubber may have come by.
module ram_tb;
  parameter N = 16, K = 5, Stages = 0, Depth = 5, Clocks = 2500;
  localparam Delay = 1 + Stages, Full = 7;

  reg clk = 0, rst = 0, write = 0, read = 0, scrub = 0, clear = 0;
  reg [2:0] write_address = 0, read_address = 0;
  reg [K-1:0] write_data = 0;
  reg [N-1:0] inject = 0;
  wire valid, corrected, uncorrectable;
  wire [K-1:0] data;
  wire [2:0] corrected_count, uncorrectable_count, fault_address;

  dut_ram #(.Depth(Depth), .CountBits(3), .InitFile("init.mem")) u_dut (
    .clk_i(clk), .rst_i(rst), .write_i(write), .write_address_i(write_address),
    .write_data_i(write_data), .inject_i(inject), .read_i(read), .read_address_i(read_address),
    .read_valid_o(valid), .read_data_o(data), .corrected_o(corrected),
    .uncorrectable_o(uncorrectable), .scrub_i(scrub), .clear_i(clear),
    .corrected_count_o(corrected_count), .uncorrectable_count_o(uncorrectable_count),
    .fault_address_o(fault_address)
  );

  reg [K-1:0] words[0:7];
  reg [2:0] errors[0:7];        // As written or upset. The scrubber may have removed up to three.
  reg [K+3:0] due[0:Delay];     // {answered, errors, data} of the reads under way.
  reg [N-1:0] kept;
  integer seed = 1, i, weight;

  task check(input ok, input [8*40-1:0] what);
    if (ok !== 1'b1) $fatal(1, "FAIL: %0s, at time %0d", what, $time);
  endtask

  function integer below(input integer limit);
    below = {$random(seed)} % limit;
  endfunction

  task choose_errors(input integer count);
    begin
      inject = 0;
      for (weight = 0; weight < count; weight = weight + 1) begin
        i = below(N);
        while (inject[i]) i = (i + 1) % N;
        inject[i] = 1;
      end
    end
  endtask

  task tick;
    begin
      #1 check(^{valid, data, corrected, uncorrectable, corrected_count, fault_address} !== 1'bx, "an x");
      for (i = Delay; i > 0; i = i - 1) due[i] = due[i-1];
      due[0] = {read && read_address < Depth, errors[read_address], words[read_address]};
      check(valid == due[Delay][K+3], "an answer at the wrong clock");
      check(uncorrectable == (valid && due[Delay][K+:3] == 4), "a wrong uncorrectable_o");
      check(!corrected || (valid && due[Delay][K+:3] != 0), "a wrong corrected_o");
      if (valid && !uncorrectable) check(data == due[Delay][K-1:0], "wrong data");
      if (write) {words[write_address], errors[write_address]} = {write_data, weight[2:0]};
      clk = 1;
      #1 clk = 0;
    end
  endtask

  task idle(input integer clocks);
    begin
      {read, write} = 0;
      repeat (clocks) tick;
    end
  endtask

  task put(input [2:0] address, input integer count);
    begin
      choose_errors(count);
      {read, write, write_address} = {2'b01, address};
      write_data = {$random(seed), $random(seed)};
      tick;
    end
  endtask

  task get(input [2:0] address);
    begin
      {read, write, read_address} = {2'b10, address};
      tick;
      idle(Delay);
    end
  endtask

  task clear_counts;
    begin
      idle(Delay + 2);
      clear = 1;
      tick;
      clear = 0;
    end
  endtask

  initial begin
    for (i = 0; i < 8; i = i + 1) {words[i], errors[i]} = 0;
    for (i = 0; i <= Delay; i = i + 1) due[i] = 0;
    words[2] = 3;  // The image's only word.
    get(2);
    get(4);

    // Busy and quiet spells, on so few addresses that the user and the scrubber keep colliding.
    scrub = 1;
    repeat (Clocks) begin
      choose_errors(below(5));
      write = below($time % 400 < 200 ? 2 : 6) == 0;
      read = below($time % 300 < 100 ? 2 : 5) == 0;
      write_address = below(4) == 0 ? u_dut.u_datapath.scrub_address : below(Depth + 1);
      read_address = below(3) == 0 ? write_address : below(Depth + 1);
      write_data = {$random(seed), $random(seed)};
      tick;
    end

    // Upsets, which the scrubber must remove, and a word that it must leave as it is.
    scrub = 0;
    for (write_address = 0; write_address < Depth; write_address = write_address + 1) put(write_address, 0);
    put(1, 4);
    clear_counts;
    kept = u_dut.u_array.memory_q[1];
    for (read_address = 2; read_address < Depth; read_address = read_address + 1) begin
      choose_errors(3);
      u_dut.u_array.memory_q[read_address] = u_dut.u_array.memory_q[read_address] ^ inject;
    end
    scrub = 1;
    idle((Full + 2) * Depth * (Delay + 2));
    check(corrected_count == Depth - 2, "each upset is corrected once");
    check(uncorrectable_count == Full && fault_address == 1, "the count saturates");
    check(u_dut.u_array.memory_q[1] === kept, "an uncorrectable word is left alone");
    for (read_address = 2; read_address < Depth; read_address = read_address + 1) get(read_address);

    // Without the scrubber, the counts are those of the user's reads.
    scrub = 0;
    clear_counts;
    put(3, 2);
    repeat (2) get(3);
    check({corrected_count, uncorrectable_count, fault_address} == {3'd2, 3'd0, 3'd3}, "the counts");
    repeat (Full) get(3);
    check(corrected_count == Full, "the count saturates");
    rst = 1;
    tick;
    check({corrected_count, fault_address} == 0, "a reset clears the counts");
    $display("PASS");
    $finish;
  end
endmodule
