// The control and status registers: error reporting, scrubber control and error injection. The C
// header describes each one.
//
// Accesses take effect in order. The settings are read and written with the request, so that the
// very next write sees INJECT. The rest wait for the response, when earlier reads are decoded.
module NAME_bus_registers #(
  parameter AddressBits = 8,
  parameter Latency     = 1,  // Cycles from a request to its response.
  parameter K           = 32
) (
  input  wire                   clk_i,
  input  wire                   rst_i,

  input  wire                   request_i,
  input  wire [AddressBits-1:0] number_i,
  input  wire [1:0]             write_i,  // One bit for each byte.
  input  wire [15:0]            data_i,
  output wire                   exists_o,
  output wire                   response_o,
  output wire [K-1:0]           value_o,

  // The result of a read.
  input  wire                   for_bus_i,
  input  wire                   for_scrubber_i,
  input  wire                   corrected_i,
  input  wire                   uncorrectable_i,
  input  wire [AddressBits-1:0] address_i,
  output wire                   irq_o,
  output wire                   fatal_o,

  output reg  [15:0]            inject_o,
  input  wire                   injected_i,

  output wire                   scrub_due_o,
  input  wire                   scrub_corrects_i,
  input  wire                   scrub_pass_done_i
);

  localparam Status = 0, IrqEnable = 1, CorrectedAddress = 2, UncorrectableAddress = 3;
  localparam CorrectedCount = 4, UncorrectableCount = 5, ScrubPasses = 6, ScrubPace = 7;
  localparam ScrubEnable = 8, Inject = 9, Registers = 10;
  localparam Corrected = 0, Uncorrectable = 1, Starved = 2;

  // In the cycle of the request.
  wire [Registers-1:0] named = number_i >> 4 == 0 ? 1 << number_i[3:0] : 0;
  wire [Registers-1:0] requested = request_i ? named : 0;
  assign exists_o = |named;

  initial inject_o = 0;
  always @(posedge clk_i) begin
    if (requested[Inject] && write_i[0]) inject_o[7:0] <= data_i[7:0];
    if (requested[Inject] && write_i[1]) inject_o[15:8] <= data_i[15:8];
    if (rst_i || injected_i) inject_o <= 0;
  end

  wire scrub_enable, starves;
  wire [15:0] scrub_interval, scrub_passes;

  NAME_bus_scrub_timer u_scrub_timer (
    .clk_i           (clk_i),
    .rst_i           (rst_i),
    .write_enable_i  (requested[ScrubEnable] && write_i[0]),
    .write_interval_i(requested[ScrubPace] ? write_i : 2'b00),
    .data_i          (data_i),
    .enable_o        (scrub_enable),
    .interval_o      (scrub_interval),
    .passes_o        (scrub_passes),
    .starved_o       (starves),
    .due_o           (scrub_due_o),
    .checked_i       (for_scrubber_i),
    .correcting_i    (scrub_corrects_i),
    .pass_done_i     (scrub_pass_done_i)
  );

  wire [15:0] requested_setting =
      requested[ScrubPace] ? scrub_interval : {15'd0, requested[ScrubEnable] && scrub_enable};

  // In the cycle of the response.
  wire [ScrubPasses:0] selected;
  wire [1:0] writes;
  wire [Starved:0] data;
  wire [15:0] setting;

  NAME_ram_delay #(
    .Bits  (1 + (ScrubPasses + 1) + 2 + (Starved + 1) + 16),
    .Cycles(Latency)
  ) u_access (
    .clk_i  (clk_i),
    .clear_i(rst_i),
    .d_i    ({request_i, requested[ScrubPasses:0], write_i, data_i[Starved:0], requested_setting}),
    .q_o    ({response_o, selected, writes, data, setting})
  );

  wire [Starved:0] status;
  wire [Starved:0] clears = selected[Status] && writes[0] ? data : 0;
  wire [1:0] clears_count =
      writes != 0 ? {selected[UncorrectableCount], selected[CorrectedCount]} : 0;
  wire [1:0] found = for_bus_i || for_scrubber_i ? {uncorrectable_i, corrected_i} : 0;
  wire [15:0] corrected_count, uncorrectable_count, unused_count;
  wire [AddressBits-1:0] corrected_address, uncorrectable_address, unused_address;

  // Three kinds of event: an uncorrectable word on a bus access, any such word, a corrected one.
  NAME_ram_events #(
    .AddressBits(AddressBits)
  ) u_events[2:0] (
    .clk_i        (clk_i),
    .rst_i        (rst_i),
    .event_i      ({for_bus_i && uncorrectable_i, found}),
    .address_i    (address_i),
    .clear_count_i({1'b0, clears_count}),
    .clear_seen_i ({clears[Uncorrectable], clears[Uncorrectable], clears[Corrected]}),
    .count_o      ({unused_count, uncorrectable_count, corrected_count}),
    .seen_o       ({fatal_o, status[Uncorrectable], status[Corrected]}),
    .address_o    ({unused_address, uncorrectable_address, corrected_address})
  );

  reg starved_q;
  reg [Starved:0] irq_enable_q;
  initial {starved_q, irq_enable_q} = 0;
  assign status[Starved] = starved_q;
  assign irq_o = |(status & irq_enable_q);

  always @(posedge clk_i) begin
    starved_q <= starves || (starved_q && !clears[Starved]);
    if (selected[IrqEnable] && writes[0]) irq_enable_q <= data;
    if (rst_i) {starved_q, irq_enable_q} <= 0;
  end

  // Wide enough for any address. The bus gets the low K bits.
  localparam Wide = K + AddressBits;
  wire [Wide-1:0] value =
      {{(Wide - 16) {1'b0}}, setting
          | (selected[Status] ? {13'd0, status} : 16'd0)
          | (selected[IrqEnable] ? {13'd0, irq_enable_q} : 16'd0)
          | (selected[CorrectedCount] ? corrected_count : 16'd0)
          | (selected[UncorrectableCount] ? uncorrectable_count : 16'd0)
          | (selected[ScrubPasses] ? scrub_passes : 16'd0)}
      | (selected[CorrectedAddress] ? {{K{1'b0}}, corrected_address} : 0)
      | (selected[UncorrectableAddress] ? {{K{1'b0}}, uncorrectable_address} : 0);
  assign value_o = value[K-1:0];
  wire unused_value = |value[Wide-1:K];

endmodule
