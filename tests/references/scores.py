"""SSIM as scikit-image computes it, with the settings of the original paper."""

from skimage import metrics


def skimage_ssim(x, y, peak):
    return metrics.structural_similarity(
        x.astype(float),
        y.astype(float),
        data_range=peak,
        gaussian_weights=True,
        use_sample_covariance=False,
        channel_axis=2 if x.ndim == 3 else None,
    )
