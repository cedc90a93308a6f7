#pragma once

namespace guardbar {

// In modules, and the same in QR Code, Micro QR and rMQR unless named otherwise.

constexpr int kFinderSide = 7;
constexpr float kFinderCentre = 3.5F;
/// The row and the column of a QR Code's timing patterns. In the other two formats they are row and column 0.
constexpr int kTimingLine = 6;
constexpr int kQrSideOfVersion0 = 17;
constexpr int kQrSidePerVersion = 4;
constexpr int kFirstVersionWithInformation = 7;

}  // namespace guardbar
