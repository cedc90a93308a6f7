/**
 * Runs in the page, after the live camera: a phone whose first rear lens cannot focus, and which
 * opens one lens at a time. `phone` records what was opened and applied.
 */
export function installPhone() {
  const lenses = [
    { deviceId: 'front', facingMode: 'user', focusMode: ['continuous'] },
    { deviceId: 'wide', facingMode: 'environment', focusMode: ['manual'] },
    { deviceId: 'macro', facingMode: 'environment', focusMode: ['manual'] },
    {
      deviceId: 'main',
      facingMode: 'environment',
      focusMode: ['manual', 'continuous'],
      torch: true,
      zoom: { min: 1, max: 8, step: 0.5 },
      focusDistance: { min: 0.1 },
    },
  ];
  const phone = {
    opened: [] as string[],
    applied: [] as unknown[],
    busy: [] as string[],
    refuses: false,
    lenses,
  };
  Object.assign(window, { phone });
  const { getUserMedia } = MediaDevices.prototype;
  let current: MediaStreamTrack | undefined;

  MediaDevices.prototype.enumerateDevices = async () =>
    lenses.map(({ deviceId, facingMode }) => ({
      kind: 'videoinput',
      deviceId,
      label: `The ${deviceId} lens`,
      getCapabilities: () => ({ facingMode: [facingMode] }),
    })) as any;

  MediaDevices.prototype.getUserMedia = async function ({ video }: any) {
    const lens = lenses.find(({ deviceId, facingMode }) =>
      video.deviceId ? deviceId === video.deviceId.exact : facingMode === video.facingMode,
    );
    if (!lens) throw new DOMException('', 'OverconstrainedError');
    if (current?.readyState === 'live' || phone.busy.includes(lens.deviceId)) {
      throw new DOMException('', 'NotReadableError');
    }
    phone.opened.push(lens.deviceId);
    const stream = await getUserMedia.call(this);
    current = Object.assign(stream.getVideoTracks()[0], {
      getCapabilities: () => ({ ...lens, facingMode: [lens.facingMode] }),
      getSettings: () => ({ deviceId: lens.deviceId, facingMode: lens.facingMode }),
      async applyConstraints({ advanced }: any) {
        if (phone.refuses) throw new DOMException('', 'OperationError');
        phone.applied.push(advanced[0]);
      },
    });
    return stream;
  };
}
