// The ECC memory controller and its registers, shared by all bus adapters. The RAM is outside.
//
// Pipelined = 1: hold a request until accept_o. The response follows 1 + Stages cycles later.
// Pipelined = 0: hold a request until response_o. Including that cycle, a read takes
// 2 + Stages cycles, a partial write 3 + Stages cycles, and any other access 2 cycles.
module NAME_bus_controller #(
  parameter Depth       = 256,
  parameter AddressBits = 8,
  parameter Pipelined   = 0,
  parameter Load        = 0,  // After power-up, write the InitFile or zeros to every word.
  parameter InitFile    = "",
  parameter N           = 54,
  parameter K           = 32,
  parameter Stages      = 0
) (
  input  wire                   clk_i,
  input  wire                   rst_i,

  input  wire                   request_i,
  input  wire                   confirm_i,  // High with a write's request_i, but from other logic.
  input  wire                   write_i,
  input  wire [AddressBits:0]   address_i,  // Word address. The top bit selects the registers.
  input  wire [K/8-1:0]         mask_i,     // Byte enables.
  input  wire [K-1:0]           data_i,
  output wire                   accept_o,
  input  wire                   cancel_i,   // If Pipelined: drops the outstanding responses.
  output wire                   response_o,
  output wire                   error_o,    // With response_o: nothing was read or written.
  output wire [K-1:0]           data_o,
  output wire                   irq_o,
  output wire                   fatal_o,

  output wire                   ram_enable_o,
  output wire                   ram_write_o,
  output wire [AddressBits-1:0] ram_address_o,
  output wire [N-1:0]           ram_write_word_o,
  input  wire [N-1:0]           ram_read_word_i
);

  localparam [31:0] Last = Depth - 1;

  // Verilog-2005 has no $error. Every tool names a module that it cannot find.
  generate
    if (AddressBits < 4) begin : gen_refusal
      Depth_must_be_9_or_more_to_reach_all_registers u_refusal ();
    end
  endgenerate

  // In simulation a processor may store an unknown value. The if makes such a bit 0, since one x in
  // a stored word or a setting would spread.
  function automatic [K-1:0] known(input [K-1:0] data);
    integer i;
    for (i = 0; i < K; i = i + 1) begin
      if (data[i]) known[i] = 1'b1;
      else known[i] = 1'b0;
    end
  endfunction

  wire [K-1:0] known_data = known(data_i);

  // Decode the access.
  wire [AddressBits-1:0] word_address = address_i[AddressBits-1:0];
  wire to_registers = address_i[AddressBits];
  /* verilator lint_off CMPCONST */
  wire in_range = word_address <= Last[AddressBits-1:0];
  /* verilator lint_on CMPCONST */
  wire to_memory = !to_registers && in_range;
  wire reads_word = to_memory && !write_i;
  wire whole_write = to_memory && write_i && &mask_i;
  wire partial_write = to_memory && write_i && |mask_i && !(&mask_i);

  // Accept or refuse it.
  wire loading, load_confirmed, may_serve, has_ram, confirmed;

  NAME_ram_boundary #(
    .Bits(2)
  ) u_request (
    .in_i ({may_serve || loading, confirm_i || load_confirmed}),
    .out_o({has_ram, confirmed})
  );

  wire serves = has_ram && !loading;
  wire merge_begins, merge_fails, merge_ready, register_exists;
  wire writes_whole, may_merge;
  wire [1:0] merge_agrees, writes;

  // The boundaries limit the path to the RAM's write enable to four levels of LUTs.
  NAME_ram_boundary #(
    .Bits(2)
  ) u_writes[1:0] (
    .in_i ({loading || (serves && whole_write), serves && merge_ready,
            {2{writes_whole}} | ({2{may_merge}} & merge_agrees)}),
    .out_o({writes_whole, may_merge, writes})
  );

  wire refuses = partial_write ? merge_fails : !to_memory && !(to_registers && register_exists);
  assign accept_o = serves && (!partial_write || merge_fails || &writes);

  wire for_bus, for_scrubber, corrected, uncorrectable, suspect;
  wire [AddressBits-1:0] result_address;
  wire [K-1:0] result, merged;
  wire scrub_due, scrub_waits, scrub_corrects, scrub_pass_done;

  // Everything else stays in reset until the RAM is loaded.
  wire [AddressBits-1:0] load_address;
  wire [N-1:0] load_word;
  wire reset = rst_i || loading;

  generate
    if (Load != 0) begin : gen_loader
      NAME_bus_loader #(
        .Depth      (Depth),
        .InitFile   (InitFile),
        .AddressBits(AddressBits)
      ) u_loader (
        .clk_i    (clk_i),
        .rst_i    (rst_i),
        .loading_o(loading),
        .confirm_o(load_confirmed),
        .address_o(load_address),
        .word_o   (load_word)
      );
    end else begin : gen_no_loader
      assign {loading, load_confirmed, load_address, load_word} = 0;
    end

    if (Pipelined != 0) begin : gen_pipelined
      NAME_bus_pipelined u_handshake (
        .clk_i          (clk_i),
        .rst_i          (reset),
        .cancel_i       (cancel_i),
        .request_i      (request_i),
        .scrub_waits_i  (scrub_waits),
        .serves_o       (may_serve),
        .accepts_i      (accept_o),
        .reads_word_i   (serves && reads_word),
        .refuses_i      (serves && refuses),
        .uncorrectable_i(uncorrectable),
        .response_o     (response_o),
        .error_o        (error_o)
      );
    end else begin : gen_classic
      wire unused = cancel_i || scrub_waits;

      NAME_bus_classic u_handshake (
        .clk_i          (clk_i),
        .rst_i          (reset),
        .request_i      (request_i),
        .reads_word_i   (reads_word),
        .partial_write_i(partial_write),
        .serves_o       (may_serve),
        .accepts_i      (accept_o),
        .refuses_i      (refuses),
        .uncorrectable_i(uncorrectable),
        .response_o     (response_o),
        .error_o        (error_o)
      );
    end
  endgenerate

  NAME_bus_read_modify_write u_read_modify_write (
    .clk_i          (clk_i),
    .request_i      (serves && partial_write),
    .mask_i         (mask_i),
    .data_i         (known_data),
    .old_data_i     (result),
    .uncorrectable_i(uncorrectable),
    .suspect_i      (suspect),
    .begins_o       (merge_begins),
    .fails_o        (merge_fails),
    .ready_o        (merge_ready),
    .agrees_o       (merge_agrees),
    .merged_o       (merged)
  );

  // Every access reads the RAM, needed or not, which keeps the address path short. Zero data
  // encodes to all zeros, so the loader can write its word through the error injection input.
  wire [15:0] inject;
  wire [AddressBits-1:0] address = loading ? load_address : word_address;
  wire [AddressBits-1:0] unused_write_address;

  NAME_ram_datapath #(
    .Depth      (Depth),
    .AddressBits(AddressBits),
    .SinglePort (1)
  ) u_datapath (
    .clk_i              (clk_i),
    .rst_i              (reset),
    .read_i             (has_ram),
    .tag_i              (serves && (reads_word || (partial_write && merge_begins))),
    .read_address_i     (address),
    .write_i            (writes),
    .confirm_i          (confirmed),
    .write_address_i    (address),
    .write_data_i       (loading ? {K{1'b0}} : merged),
    .inject_i           (loading ? load_word : {{(N - 16) {1'b0}}, inject}),
    .tag_o              (for_bus),
    .scrubbed_o         (for_scrubber),
    .address_o          (result_address),
    .data_o             (result),
    .corrected_o        (corrected),
    .uncorrectable_o    (uncorrectable),
    .suspect_o          (suspect),
    .scrub_i            (scrub_due),
    .scrub_waits_o      (scrub_waits),
    .scrub_corrects_o   (scrub_corrects),
    .scrub_pass_done_o  (scrub_pass_done),
    .ram_read_o         (ram_enable_o),
    .ram_read_address_o (ram_address_o),
    .ram_read_word_i    (ram_read_word_i),
    .ram_write_o        (ram_write_o),
    .ram_write_address_o(unused_write_address),
    .ram_write_word_o   (ram_write_word_o)
  );

  wire register_responds;
  wire [K-1:0] register_value;
  assign data_o = register_responds ? register_value : result;

  NAME_bus_registers #(
    .AddressBits(AddressBits),
    .Latency    (Pipelined != 0 ? 1 + Stages : 1)
  ) u_registers (
    .clk_i            (clk_i),
    .rst_i            (reset),
    .request_i        (serves && to_registers),
    .number_i         (word_address),
    .write_i          (write_i ? mask_i[1:0] : 2'b00),
    .data_i           (known_data[15:0]),
    .exists_o         (register_exists),
    .response_o       (register_responds),
    .value_o          (register_value),
    .for_bus_i        (for_bus),
    .for_scrubber_i   (for_scrubber),
    .corrected_i      (corrected),
    .uncorrectable_i  (uncorrectable),
    .address_i        (result_address),
    .irq_o            (irq_o),
    .fatal_o          (fatal_o),
    .inject_o         (inject),
    .injected_i       (writes_whole || may_merge),
    .scrub_due_o      (scrub_due),
    .scrub_corrects_i (scrub_corrects),
    .scrub_pass_done_i(scrub_pass_done)
  );

endmodule
